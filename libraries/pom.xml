<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.packgate</groupId>
    <artifactId>packgate</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>libraries</artifactId>
  <packaging>pom</packaging>
  <description>Plain Java that is copied into each bundle that uses it, and shared with the commands</description>

  <modules>
    <module>durable</module>
    <module>text</module>
    <module>json</module>
    <module>logs</module>
    <module>time</module>
    <module>profiles</module>
    <module>plausibility</module>
    <module>fitting</module>
    <module>forecast</module>
    <module>live</module>
    <module>can</module>
    <module>mqtt</module>
    <module>telemetry</module>
    <module>release</module>
    <module>web</module>
    <module>modem-emulator</module>
    <module>testing</module>
  </modules>
</project>
