<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.jqdisc</groupId>
    <artifactId>jqdisc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>jqdisc-qdisc</artifactId>
  <description>The Java API for Linux traffic control, and the declaration of every kind</description>

  <dependencies>
    <dependency>
      <groupId>org.jqdisc</groupId>
      <artifactId>jqdisc-netlink</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
