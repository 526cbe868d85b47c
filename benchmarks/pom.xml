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
  <description>Comparisons with other solvers.</description>

  <properties>
    <!-- A program, not a library. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>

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
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-core</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- Writes the class path for the run script. -->
      <id>run</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <version>3.8.1</version>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>build-classpath</goal>
                </goals>
                <configuration>
                  <includeScope>runtime</includeScope>
                  <outputFile>${project.build.directory}/classpath</outputFile>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
