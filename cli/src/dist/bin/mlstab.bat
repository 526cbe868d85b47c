@echo off
rem Runs mlstab on Java 17 or newer.
rem   JAVA_HOME         the Java to use, instead of the one on the PATH
rem   MLSTAB_JAVA_OPTS  more JVM options, such as -Xmx8g; they override conf\jvm.options
setlocal
set "MLSTAB_JAVA=java.exe"
if defined JAVA_HOME set "MLSTAB_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%MLSTAB_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
>&2 echo mlstab: Java 17 or newer is needed, but "%MLSTAB_JAVA%" was not found; install it or set JAVA_HOME
exit /b 2

:run
rem A JVM that cannot start exits with 1, which here means "not converged".
if not defined MLSTAB_JAVA_OPTS goto start
"%MLSTAB_JAVA%" --dry-run "@%~dp0..\conf\jvm.options" %MLSTAB_JAVA_OPTS% -jar "%~dp0..\lib\mlstab-cli.jar" || exit /b 2

:start
"%MLSTAB_JAVA%" "@%~dp0..\conf\jvm.options" "-Dmlstab.launcher=%~f0" %MLSTAB_JAVA_OPTS% -jar "%~dp0..\lib\mlstab-cli.jar" %*
exit /b %ERRORLEVEL%
