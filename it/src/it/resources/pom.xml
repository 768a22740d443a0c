<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>resources</artifactId>
  <version>4.5.6</version>
  <packaging>pom</packaging>

  <properties>
    <title>a "quoted" title</title>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>org.filterchain</groupId>
        <artifactId>filterchain-maven-plugin</artifactId>
        <version>0.4.0</version>
        <dependencies>
          <dependency>
            <groupId>com.example</groupId>
            <artifactId>text-tools</artifactId>
            <version>1.0.0</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <id>pipe</id>
            <goals>
              <goal>filter</goal>
              <goal>check</goal>
            </goals>
            <configuration>
              <chain>expandproperties | fixcrlf lf</chain>
              <strict>true</strict>
              <escape>auto</escape>
            </configuration>
          </execution>
          <execution>
            <id>xml</id>
            <goals>
              <goal>filter</goal>
            </goals>
            <configuration>
              <filterchain>
                <replacetokens>
                  <token key="V" value="${project.version}"/>
                </replacetokens>
                <capitalize/>
              </filterchain>
              <includes>
                <include>*.txt</include>
              </includes>
              <outputDirectory>target/xml</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>file</id>
            <goals>
              <goal>filter</goal>
            </goals>
            <configuration>
              <chainFile>chain.xml</chainFile>
              <properties>
                <mark>#</mark>
              </properties>
              <outputDirectory>target/file</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
