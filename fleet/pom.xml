<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fairfeeder</groupId>
    <artifactId>fairfeeder</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fairfeeder-fleet</artifactId>
  <name>FairFeeder fleet</name>
  <description>Many feeders over many days.</description>

  <dependencies>
    <dependency>
      <groupId>org.fairfeeder</groupId>
      <artifactId>fairfeeder-formats</artifactId>
    </dependency>
  </dependencies>
</project>
