<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>downwind</groupId>
    <artifactId>downwind</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>downwind-numeric</artifactId>
  <description>Solvers on a mesh, in double and double-double</description>

  <dependencies>
    <dependency>
      <groupId>downwind</groupId>
      <artifactId>downwind-symbolic</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-core</artifactId>
      <version>1.2</version>
    </dependency>
  </dependencies>
</project>
