<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packgate</groupId>
    <artifactId>distribution</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>launcher</artifactId>
  <description>Starts Felix, and answers on the control socket</description>

  <dependencies>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>release</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>durable</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.framework</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.jr</groupId>
      <artifactId>jackson-jr-objects</artifactId>
    </dependency>
  </dependencies>
</project>
