; Puts the pathlight command on the PATH. NSIS cuts long strings short, so PowerShell does the editing.
!macro setPath action
  nsExec::Exec '"$SYSDIR\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -ExecutionPolicy Bypass -File "$INSTDIR\resources\set-path.ps1" ${action}'
  Pop $0
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=5000
!macroend

; Lists Pathlight under "Open with". The extension's default value, which names its usual program, is left alone.
!macro addOpenWith extension class description
  WriteRegStr SHELL_CONTEXT "Software\Classes\${class}" "" "${description}"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${class}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${extension}\OpenWithProgids" "${class}" ""
!macroend

!macro removeOpenWith extension class description
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${extension}\OpenWithProgids" "${class}"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${class}"
!macroend

!macro forFileTypes action
  !insertmacro ${action} patch Pathlight.Patch Patch
  !insertmacro ${action} diff Pathlight.Diff Diff
  !insertmacro ${action} mbox Pathlight.Mailbox Mailbox
  ; SHCNE_ASSOCCHANGED makes Explorer read them again.
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

!macro customInstall
  !insertmacro setPath add
  !insertmacro forFileTypes addOpenWith
!macroend

!macro customUnInstall
  !insertmacro setPath remove
  !insertmacro forFileTypes removeOpenWith
!macroend
