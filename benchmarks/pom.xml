<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlstab</groupId>
    <artifactId>mlstab-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mlstab-benchmarks</artifactId>
  <description>Comparisons with other solvers, and kernel benchmarks.</description>

  <dependencies>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-field-real</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-field-complex</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-field-bigdecimal</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-mpi</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
  </dependencies>
</project>
