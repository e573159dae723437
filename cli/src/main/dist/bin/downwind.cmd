@echo off
rem Starts Downwind with the Java of JAVA_HOME, or else the one on the path. JAVA_OPTS adds options for Java.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
"%java%" -XX:MaxRAMPercentage=60 -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" downwind.cli.Downwind %*
exit /b %ERRORLEVEL%
