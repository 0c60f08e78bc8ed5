<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packgate</groupId>
    <artifactId>bundles</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>uplink-gprs</artifactId>
  <description>Reaches the broker through a SIM800L modem</description>

  <dependencies>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>live</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>durable</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>modem-emulator</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
    </dependency>
  </dependencies>
</project>
