<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fairfeeder</groupId>
    <artifactId>fairfeeder</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fairfeeder-cli</artifactId>
  <name>FairFeeder cli</name>
  <description>The fairfeeder command.</description>

  <dependencies>
    <dependency>
      <groupId>org.fairfeeder</groupId>
      <artifactId>fairfeeder-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairfeeder</groupId>
      <artifactId>fairfeeder-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairfeeder</groupId>
      <artifactId>fairfeeder-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairfeeder</groupId>
      <artifactId>fairfeeder-live</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fairfeeder</groupId>
      <artifactId>fairfeeder-fleet</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
