@echo off
setlocal
if exist "%~dp0profile.toml" set "REPORTGEN_PROFILE=%~dp0profile.toml"
"%~dp0python\python.exe" -m reportgen %*
exit /b %errorlevel%
