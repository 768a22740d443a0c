@echo off
rem Starts Filterchain. It honours JAVA_HOME and JAVA_OPTS.
setlocal
set "FILTERCHAIN_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%FILTERCHAIN_HOME%\runtime\bin\java.exe" set "JAVA=%FILTERCHAIN_HOME%\runtime\bin\java.exe"

set "MAJOR="
for /f "tokens=3" %%v in ('call "%JAVA%" -version 2^>^&1 ^| findstr /c:" version "') do (
  for /f "delims=.-+" %%m in ("%%~v") do set "MAJOR=%%m"
)
if not defined MAJOR (
  echo filterchain: Java was not found: install Java 17 or newer, or set JAVA_HOME 1>&2
  exit /b 2
)
if %MAJOR% lss 17 (
  echo filterchain: Java 17 or newer is needed: install one, or set JAVA_HOME 1>&2
  exit /b 2
)

rem The variables that were set here end before Java starts, so that --env gives the caller's.
endlocal & "%JAVA%" -XX:-UsePerfData %JAVA_OPTS% -XX:+DisplayVMOutputToStderr -Xlog:all=off:stdout "-Dfilterchain.home=%FILTERCHAIN_HOME%" -cp "%FILTERCHAIN_HOME%\lib\*" org.filterchain.cli.Main %*
exit /b %ERRORLEVEL%
