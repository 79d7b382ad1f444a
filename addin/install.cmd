@echo off
rem Double-click this file to install or upgrade shearxl for Excel. It needs no administrator rights.
setlocal
title shearxl
set "RESULT=1"
set "PYTHONHOME="
set "ACTION=install"
if "%~1"=="uninstall" set "ACTION=uninstall"
if not exist "%~dp0installer.py" goto packed

call :find
if defined PYTHON goto run

echo shearxl needs the 64-bit x64 Python 3.11 to 3.14, not from the Microsoft Store, and this computer has none that it can use.
echo It can stand beside any newer Python that you have.
where winget >nul 2>nul
if errorlevel 1 goto by_hand
choice /m "Install Python 3.13 now, for your user only"
if errorlevel 2 goto by_hand
winget install --exact --id Python.Python.3.13 --scope user --architecture x64 --source winget
call :find
if defined PYTHON goto run

:by_hand
echo Install Python 3.13 with its "Windows installer (64-bit)" from https://www.python.org/downloads/windows/
echo and then double-click this file again. If you may not install Python, open functions.xlsx
echo or another workbook in the templates folder: they need nothing installed.
goto end

:packed
echo Unpack the download first: right-click the zip file and choose Extract All.
echo Then double-click this file in the unpacked folder.
goto end

:run
call "%PYTHON%" "%~dp0installer.py" %ACTION%
set "RESULT=%ERRORLEVEL%"

:end
echo.
pause
exit /b %RESULT%

rem Set PYTHON to the first Python that installer.py accepts. One that was installed just now is not yet on the PATH,
rem and py starts the newest, which may be too new, so the usual folders are searched too.
rem Without call, a Python that is itself a batch file, as in pyenv-win, would never return.
:find
set "PYTHON="
for %%P in (py python) do if not defined PYTHON call %%P "%~dp0installer.py" check >nul 2>nul && set "PYTHON=%%P"
for /d %%D in ("%LOCALAPPDATA%\Programs\Python\Python3*" "%LOCALAPPDATA%\Python\pythoncore-3*" "%ProgramFiles%\Python3*" "%SystemDrive%\Python3*" "%USERPROFILE%\*conda3") do if not defined PYTHON "%%~D\python.exe" "%~dp0installer.py" check >nul 2>nul && set "PYTHON=%%~D\python.exe"
exit /b
