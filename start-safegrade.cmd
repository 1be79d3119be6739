@echo off
rem Double-click to open safegrade's page in the browser. The first start installs it into .venv.
rem This file is UTF-8 without a byte order mark, with CRLF line ends.
setlocal
chcp 65001 >nul
cd /d "%~dp0"
if exist ".venv\safegrade-installed" goto start

set "PYTHON=py -3"
%PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul && goto install
set "PYTHON=python"
%PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul && goto install
echo Install Python 3.11 or later, then start this again.
echo 请先安装 Python 3.11 或更高版本，然后再次双击本文件。
goto failed

:install
echo Installing safegrade. This takes a few minutes, once.
echo 首次使用，正在安装 safegrade，需要几分钟。
if not exist ".venv\Scripts\python.exe" %PYTHON% -m venv .venv
".venv\Scripts\python.exe" -m pip install --editable ".[all]"
if errorlevel 1 goto not_installed
type nul >".venv\safegrade-installed"

:start
".venv\Scripts\python.exe" -m safegrade serve %*
if errorlevel 1 goto failed
exit /b 0

:not_installed
echo The installation failed. Check the network, then start this again.
echo 安装失败。请检查网络，然后再次双击本文件。

:failed
pause
exit /b 1
