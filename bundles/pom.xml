<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packgate</groupId>
    <artifactId>packgate</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>bundles</artifactId>
  <packaging>pom</packaging>
  <description>The OSGi bundles, each replaceable while the gateway runs</description>

  <modules>
    <module>api</module>
    <module>core</module>
    <module>configuration</module>
    <module>acquisition-replay</module>
    <module>acquisition-simulator</module>
    <module>acquisition-can</module>
    <module>acquisition-serial</module>
    <module>acquisition-modbus</module>
    <module>estimation-counting</module>
    <module>estimation-fused</module>
    <module>estimation-pack</module>
    <module>calibration</module>
    <module>prognostics</module>
    <module>monitoring</module>
    <module>uplink-mqtt</module>
    <module>uplink-gprs</module>
    <module>update</module>
    <module>dashboard</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <version>1.5.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.metatype.annotations</artifactId>
      <version>1.4.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <version>7.4.0</version>
        <extensions>true</extensions>
        <configuration>
          <!-- A bundle carries its own copy of what it uses from libraries/. -->
          <bnd><![CDATA[
Bundle-SymbolicName: org.packgate.${replacestring;${project.artifactId};-;.}
Import-Package: !org.jspecify.*, *
-conditionalpackage: org.packgate.lib.*
-noextraheaders: true
-removeheaders: Private-Package
-noimportjava: true
]]></bnd>
        </configuration>
        <executions>
          <execution>
            <id>jar</id>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
