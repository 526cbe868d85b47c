<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlstab</groupId>
    <artifactId>mlstab-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mlstab-adapters</artifactId>
  <description>Conversions to and from EJML and Hipparchus.</description>

  <dependencies>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-field-real</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-field-complex</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <!-- Optional, so that a user of one library does not inherit the other. -->
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-core</artifactId>
      <version>0.46.1</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.0.3</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-tests</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
