<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packgate</groupId>
    <artifactId>packgate</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>distribution</artifactId>
  <packaging>pom</packaging>
  <description>The launcher, the command line, the packages and their tests</description>

  <modules>
    <module>launcher</module>
    <module>cli</module>
    <module>bom</module>
    <module>archive</module>
    <module>benchmarks</module>
    <module>tests</module>
  </modules>
</project>
