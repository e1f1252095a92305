<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.karush</groupId>
    <artifactId>karush</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>karush-sweep</artifactId>
  <description>Parameter sweeps and multistart, verified and on all cores.</description>

  <dependencies>
    <dependency>
      <groupId>org.karush</groupId>
      <artifactId>karush-verification</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
  </dependencies>
</project>
