<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.karush</groupId>
    <artifactId>karush</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>karush-linalg</artifactId>
  <description>Sparse matrices, orderings and factorisations for the Karush solvers.</description>

  <dependencies>
    <dependency>
      <groupId>org.karush</groupId>
      <artifactId>karush-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The compiler always warns of an incubator module, and a module that required one would pass the warning on
           to its users. So the one class that needs the Vector API is compiled apart, and is loaded by name. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <excludes>
                <exclude>**/VectorKernel.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>vector-kernel</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <includes>
                <include>module-info.java</include>
                <include>**/VectorKernel.java</include>
              </includes>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <showWarnings>false</showWarnings>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>--add-reads=org.karush.linalg=jdk.incubator.vector</arg>
                <arg>-implicit:none</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The tests run as a library user's would, without the Vector API. Those of the kernels run again with it. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>vector-kernel</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>SameBitsTest</test>
              <argLine>--add-modules=jdk.incubator.vector -Dkarush.vector=true</argLine>
              <reportNameSuffix>vector</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
