<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packgate</groupId>
    <artifactId>distribution</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>bom</artifactId>
  <description>A build step: the bill of materials and licence notices of an install tree</description>

  <dependencies>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>release</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.jr</groupId>
      <artifactId>jackson-jr-objects</artifactId>
    </dependency>
  </dependencies>
</project>
