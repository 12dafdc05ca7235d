@"%~dp0python\python.exe" -m reportgen %*
@exit /b %errorlevel%
