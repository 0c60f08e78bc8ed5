<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packgate</groupId>
    <artifactId>libraries</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>json</artifactId>
  <description>JSON files that people may edit: read with file, line and field in every error</description>

  <dependencies>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>text</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.jr</groupId>
      <artifactId>jackson-jr-objects</artifactId>
    </dependency>
  </dependencies>
</project>
