<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.filterchain</groupId>
    <artifactId>filterchain-parent</artifactId>
    <version>0.4.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>filterchain-ant</artifactId>
  <name>Filterchain for Ant and Gradle</name>
  <description>Runs chains inside Ant and Gradle, and classes written for Ant inside chains.</description>

  <properties>
    <!-- Ant is not an explicit JPMS module. -->
    <lint>-Xlint:all,-requires-automatic</lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-core-filters</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-tokenfilters</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-editing</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.ant</groupId>
      <artifactId>ant</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.filterchain</groupId>
      <artifactId>filterchain-test-support</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <!-- The only jar that "ant -lib filterchain/ant" puts on a build's classpath. -->
            <id>dropin</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>dropin</classifier>
              <includes>
                <include>META-INF/LICENSE</include>
                <include>org/filterchain/ant/antlib.xml</include>
                <include>org/filterchain/ant/antlib/**</include>
                <include>org/filterchain/ant/dropin/**</include>
                <include>org/filterchain/ant/guest/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
