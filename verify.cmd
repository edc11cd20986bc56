:; here=$(CDPATH= cd -- "$(dirname -- "$0")" && pwd) || exit 2 # sh runs the lines that start with a colon; to cmd.exe they are labels.
:; command -v dotnet >/dev/null || { echo "verify.cmd needs the .NET 10 SDK, and dotnet is not on the PATH." >&2; exit 2; }
:; tool="$here/cli/bin/Release/net10.0/fwverify.dll"; stamp="$here/cli/bin/Release/built"; changed() { (cd "$here" && find cli oracle properties reports papers docs/paper.schema.json ./*.props \( -name bin -o -name obj \) -prune -o -newer "$stamp" -print); }
:; if [ ! -f "$stamp" ] || [ ! -f "$tool" ] || [ -n "$(changed)" ]; then log=$(DOTNET_NOLOGO=1 dotnet build "$here/cli" -c Release -v quiet -p:RunAnalyzers=false 2>&1 </dev/null) || { printf "%s\n" "$log" >&2; exit 2; }; touch "$stamp"; fi
:; [ $# -gt 0 ] || { cd "$here" && set -- audit papers/*.toml --out out; }
:; exec dotnet "$tool" "$@"
@echo off
setlocal
set DOTNET_NOLOGO=1
dotnet build "%~dp0cli" -c Release -v quiet -p:RunAnalyzers=false 1>&2 || exit /b 2
set "tool=%~dp0cli\bin\Release\net10.0\fwverify.dll"
if "%~1"=="" cd /d "%~dp0"
set papers=
if "%~1"=="" for %%f in (papers\*.toml) do call set papers=%%papers%% "%%f"
if "%~1"=="" dotnet "%tool%" audit %papers% --out out
if not "%~1"=="" dotnet "%tool%" %*
exit /b %errorlevel%
