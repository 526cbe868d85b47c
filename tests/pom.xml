<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.mlstab</groupId>
    <artifactId>mlstab-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>mlstab-tests</artifactId>
  <description>The conformance kit for fields, spaces, operators and preconditioners.</description>

  <dependencies>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-field-real</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-field-complex</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.mlstab</groupId>
      <artifactId>mlstab-field-bigdecimal</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-the-examples</id>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${mlstab.root}/examples</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
