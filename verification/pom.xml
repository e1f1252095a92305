<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.karush</groupId>
    <artifactId>karush</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>karush-verification</artifactId>
  <description>Checks any solver's answer and issues a certificate.</description>

  <dependencies>
    <dependency>
      <groupId>org.karush</groupId>
      <artifactId>karush-lp</artifactId>
    </dependency>
    <dependency>
      <groupId>org.karush</groupId>
      <artifactId>karush-nlp</artifactId>
    </dependency>
    <!-- Only the generators use it, and whoever calls them has jqwik already. -->
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
