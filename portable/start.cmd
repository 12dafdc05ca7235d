@echo off
rem No path stands inside brackets here: a folder such as "reportgen (1)" would close them.
setlocal
title reportgen
if not exist "%~dp0python\python.exe" goto packed
if exist "%~dp0profile.toml" set "REPORTGEN_PROFILE=%~dp0profile.toml"
"%~dp0python\python.exe" -m reportgen start %*
if %errorlevel% neq 0 pause
exit /b

:packed
rem A double click inside the ZIP unpacks this file alone.
chcp 866 >nul
echo Сначала распакуйте архив: щелкните по нему правой кнопкой и выберите "Извлечь все".
echo Затем откройте этот файл в распакованной папке.
pause
exit /b 2
