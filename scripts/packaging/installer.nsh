; Puts the pathlight command on the PATH. NSIS cuts long strings short, so PowerShell does the editing.
!macro setPath action
  nsExec::Exec '"$SYSDIR\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -ExecutionPolicy Bypass -File "$INSTDIR\resources\set-path.ps1" ${action}'
  Pop $0
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=5000
!macroend

!macro customInstall
  !insertmacro setPath add
!macroend

!macro customUnInstall
  !insertmacro setPath remove
!macroend
