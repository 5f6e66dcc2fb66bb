@echo off
rem Runs FairFeeder. FAIRFEEDER_OPTS holds extra options for Java.
setlocal
set "FAIRFEEDER_JAVA=java"
if defined JAVA_HOME set "FAIRFEEDER_JAVA=%JAVA_HOME%\bin\java"
"%FAIRFEEDER_JAVA%" -XX:+UseSerialGC %FAIRFEEDER_OPTS% -cp "%~dp0..\lib\*" org.fairfeeder.cli.Main %*
exit /b %ERRORLEVEL%
