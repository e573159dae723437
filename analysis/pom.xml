<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>downwind</groupId>
    <artifactId>downwind</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>downwind-analysis</artifactId>
  <description>Studies: predicted against observed errors</description>

  <dependencies>
    <dependency>
      <groupId>downwind</groupId>
      <artifactId>downwind-numeric</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
    </dependency>
  </dependencies>
</project>
