<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packgate</groupId>
    <artifactId>libraries</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>forecast</artifactId>
  <description>Remaining life from a history of capacity</description>

  <dependencies>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.packgate</groupId>
      <artifactId>json</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
