<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlstab</groupId>
    <artifactId>mlstab-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mlstab-bom</artifactId>
  <packaging>pom</packaging>
  <description>One version for all the mlstab libraries.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.mlstab</groupId>
        <artifactId>mlstab-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlstab</groupId>
        <artifactId>mlstab-field-real</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlstab</groupId>
        <artifactId>mlstab-field-complex</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlstab</groupId>
        <artifactId>mlstab-field-bigdecimal</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlstab</groupId>
        <artifactId>mlstab-mpi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>org.mlstab</groupId>
        <artifactId>mlstab-tests</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <!-- Publishes this file without its parent, whose third-party versions would bind users. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.7.3</version>
        <configuration>
          <outputDirectory>${project.build.directory}</outputDirectory>
          <flattenedPomFilename>mlstab-bom.pom</flattenedPomFilename>
          <updatePomFile>true</updatePomFile>
          <pomElements>
            <description>keep</description>
            <dependencyManagement>interpolate</dependencyManagement>
            <dependencies>remove</dependencies>
          </pomElements>
        </configuration>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
