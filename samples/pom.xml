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

  <artifactId>heddle-samples</artifactId>
  <name>Heddle samples</name>
  <description>A course of small tests, real library bugs, a demo and a benchmark.</description>

  <properties>
    <agent.jar>${project.basedir}/../agent/target/heddle-agent.jar</agent.jar>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <!-- All that the course needs, and all that a user adds. -->
    <dependency>
      <groupId>dev.heddle</groupId>
      <artifactId>heddle-junit-engine</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- The demo and the benchmark run without JUnit. -->
    <dependency>
      <groupId>dev.heddle</groupId>
      <artifactId>heddle-agent</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-params</artifactId>
      <scope>test</scope>
    </dependency>

    <!-- The current release, whose queues the weak-memory samples verify. -->
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
      <version>4.0.7</version>
      <scope>provided</scope>
    </dependency>

    <!-- The benchmark of long executions. -->
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <version>2.3.232</version>
    </dependency>
    <dependency>
      <groupId>com.zaxxer</groupId>
      <artifactId>HikariCP</artifactId>
      <version>6.3.3</version>
    </dependency>

    <!-- Only to compile against: the scenarios run on the releases that are copied below. -->
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
      <version>2.10.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>22.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>log4j</groupId>
      <artifactId>log4j</artifactId>
      <version>1.2.16</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>commons-pool</groupId>
      <artifactId>commons-pool</artifactId>
      <version>1.5.6</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-pool2</artifactId>
      <version>2.3</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <version>3.6.4</version>
          <configuration>
            <executable>${java.home}/bin/java</executable>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <id>releases</id>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/releases</outputDirectory>
              <artifactItems>
                <artifactItem><groupId>org.jctools</groupId><artifactId>jctools-core</artifactId><version>1.2</version></artifactItem>
                <artifactItem><groupId>org.jctools</groupId><artifactId>jctools-core</artifactId><version>1.2.1</version></artifactItem>
                <artifactItem><groupId>org.jctools</groupId><artifactId>jctools-core</artifactId><version>2.1.1</version></artifactItem>
                <artifactItem><groupId>org.jctools</groupId><artifactId>jctools-core</artifactId><version>2.1.2</version></artifactItem>
                <artifactItem><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.10</version></artifactItem>
                <artifactItem><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.10.1</version></artifactItem>
                <artifactItem><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>21.0</version></artifactItem>
                <artifactItem><groupId>com.google.guava</groupId><artifactId>guava</artifactId><version>22.0</version></artifactItem>
                <artifactItem><groupId>log4j</groupId><artifactId>log4j</artifactId><version>1.2.15</version></artifactItem>
                <artifactItem><groupId>log4j</groupId><artifactId>log4j</artifactId><version>1.2.16</version></artifactItem>
                <artifactItem><groupId>commons-pool</groupId><artifactId>commons-pool</artifactId><version>1.5.2</version></artifactItem>
                <artifactItem><groupId>commons-pool</groupId><artifactId>commons-pool</artifactId><version>1.5.3</version></artifactItem>
                <artifactItem><groupId>commons-pool</groupId><artifactId>commons-pool</artifactId><version>1.5.5</version></artifactItem>
                <artifactItem><groupId>commons-pool</groupId><artifactId>commons-pool</artifactId><version>1.5.6</version></artifactItem>
                <artifactItem><groupId>org.apache.commons</groupId><artifactId>commons-pool2</artifactId><version>2.2</version></artifactItem>
                <artifactItem><groupId>org.apache.commons</groupId><artifactId>commons-pool2</artifactId><version>2.3</version></artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- mvn -q -Dquick -Pdemo verify -->
    <profile>
      <id>demo</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>demo</id>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <arguments>
                    <argument>-javaagent:${agent.jar}</argument>
                    <argument>-cp</argument>
                    <argument>${project.build.outputDirectory}</argument>
                    <argument>dev.heddle.samples.libraries.Demo</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- mvn -q -Dquick -Pbenchmark verify -->
    <profile>
      <id>benchmark</id>
      <properties>
        <benchmark.seconds>10</benchmark.seconds>
        <!-- Another release's agent jar, to compare with that; see against-release. -->
        <benchmark.release/>
        <benchmark.length>full</benchmark.length>
        <!-- Or linearizability. -->
        <benchmark.subject>search</benchmark.subject>
        <benchmark.patience>300</benchmark.patience>
        <!-- If empty, JAVA17_HOME and JAVA25_HOME are used. -->
        <java17.home/>
        <java25.home/>
        <!-- Lincheck runs with the ASM and Byte Buddy that it was released with. -->
        <asm.version>9.9.1</asm.version>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.jetbrains.lincheck</groupId>
          <artifactId>lincheck</artifactId>
          <version>3.7</version>
        </dependency>
        <dependency>
          <groupId>net.bytebuddy</groupId>
          <artifactId>byte-buddy</artifactId>
          <version>1.14.12</version>
          <scope>runtime</scope>
        </dependency>
        <dependency>
          <groupId>net.bytebuddy</groupId>
          <artifactId>byte-buddy-agent</artifactId>
          <version>1.14.12</version>
          <scope>runtime</scope>
        </dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <!-- Only this profile downloads Lincheck, whose annotations these sources need. -->
                  <compileSourceRoots>
                    <root>${project.basedir}/src/main/java</root>
                    <root>${project.basedir}/src/lincheck/java</root>
                  </compileSourceRoots>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>benchmark</id>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <arguments>
                    <argument>-Djava17.home=${java17.home}</argument>
                    <argument>-Djava25.home=${java25.home}</argument>
                    <argument>-Dbenchmark.release=${benchmark.release}</argument>
                    <argument>-Dbenchmark.length=${benchmark.length}</argument>
                    <argument>-Dbenchmark.subject=${benchmark.subject}</argument>
                    <argument>-Dbenchmark.patience=${benchmark.patience}</argument>
                    <argument>-cp</argument>
                    <classpath/>
                    <argument>dev.heddle.samples.benchmark.Benchmark</argument>
                    <argument>${agent.jar}</argument>
                    <argument>${benchmark.seconds}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
