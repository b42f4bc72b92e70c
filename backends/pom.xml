<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.heddle</groupId>
    <artifactId>heddle-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>heddle-backends</artifactId>
  <packaging>pom</packaging>
  <name>Heddle backends</name>
  <description>Lists the optional artifacts, which have heavy dependencies.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <!-- A profile cannot remove a module, but any profile of this file turns its default one off. -->
  <profiles>
    <profile>
      <id>backends</id>
      <activation>
        <activeByDefault>true</activeByDefault>
      </activation>
      <modules>
        <module>solver</module>
        <module>spark</module>
      </modules>
    </profile>
    <profile>
      <id>demo</id>
    </profile>
    <profile>
      <id>benchmark</id>
    </profile>
  </profiles>
</project>
