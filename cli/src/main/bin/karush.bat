@echo off
rem Starts Karush on the Java of JAVA_HOME, or else of the PATH. KARUSH_JAVA_OPTS adds flags, such as -Xmx16g.
rem "--add-modules jdk.incubator.vector" there speeds up large problems, at the price of a warning from the JVM.
setlocal
set "KARUSH_JAVA=java"
if defined JAVA_HOME set "KARUSH_JAVA=%JAVA_HOME:"=%\bin\java"
"%KARUSH_JAVA%" -XX:MaxRAMPercentage=60 "-Dkarush.name=%~n0" %KARUSH_JAVA_OPTS% -jar "%~dp0..\lib\karush.jar" %*
exit /b %ERRORLEVEL%
