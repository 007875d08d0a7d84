; Installs for one user, with no administrator's rights. installer/windows.py defines VERSION, BUNDLE, ICON and OUTPUT.

!define /ifndef TARGET x86-unicode
Target ${TARGET}
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor zlib

!include MUI2.nsh
!include FileFunc.nsh
!include LogicLib.nsh

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Cardumen"
!define CLASSES "Software\Classes"
!define FILE_TYPE "Cardumen.Workbook"

Name "Cardumen ${VERSION}"
BrandingText "Cardumen ${VERSION}"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Cardumen"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_LANGDLL_WINDOWTITLE "Cardumen"
!define MUI_LANGDLL_INFO "Idioma del instalador / Installer language"
!define MUI_LANGDLL_REGISTRY_ROOT HKCU
!define MUI_LANGDLL_REGISTRY_KEY "${UNINSTALL_KEY}"
!define MUI_LANGDLL_REGISTRY_VALUENAME InstallerLanguage
!define MUI_FINISHPAGE_RUN "$INSTDIR\Cardumen.exe"

!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE Spanish
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_RESERVEFILE_LANGDLL

LangString Purpose ${LANG_SPANISH} "Evaluación de stocks pesqueros"
LangString Purpose ${LANG_ENGLISH} "Fish stock assessment"
LangString StillOpen ${LANG_SPANISH} "Cardumen está abierto. Guarde su trabajo, ciérrelo y pulse Reintentar."
LangString StillOpen ${LANG_ENGLISH} "Cardumen is open. Save your work, close it and press Retry."
LangString FolderTaken ${LANG_SPANISH} "Esa carpeta contiene otro programa. Elija otra."
LangString FolderTaken ${LANG_ENGLISH} "That folder holds another program. Choose a different one."

VIProductVersion "${VERSION}.0"
VIAddVersionKey /LANG=0 ProductName "Cardumen"
VIAddVersionKey /LANG=0 FileDescription "Instalador de Cardumen"
VIAddVersionKey /LANG=0 ProductVersion "${VERSION}"
VIAddVersionKey /LANG=0 FileVersion "${VERSION}"
VIAddVersionKey /LANG=0 LegalCopyright ""

; Windows does not let a running executable be opened for writing.
!macro WaitUntilClosed program
  ${DoWhile} ${FileExists} "$INSTDIR\${program}"
    ClearErrors
    FileOpen $0 "$INSTDIR\${program}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(StillOpen)" /SD IDCANCEL IDRETRY +2
    Abort
  ${Loop}
!macroend

; By name, so that whatever the user saved in the folder stays.
!macro RemoveProgram
  !insertmacro WaitUntilClosed Cardumen.exe
  !insertmacro WaitUntilClosed cardumen-cli.exe
  RMDir /r "$INSTDIR\_internal"
  Delete "$INSTDIR\Cardumen.exe"
  Delete "$INSTDIR\cardumen-cli.exe"
  Delete "$INSTDIR\LICENCIAS.txt"
!macroend

; "Open with" offers Cardumen; a double click still opens Excel.
!macro OfferFor extension
  WriteRegStr HKCU "${CLASSES}\${extension}\OpenWithProgids" "${FILE_TYPE}" ""
!macroend

!macro WithdrawFrom extension
  DeleteRegValue HKCU "${CLASSES}\${extension}\OpenWithProgids" "${FILE_TYPE}"
!macroend

!macro ForEachExtension action
  !insertmacro ${action} .xlsx
  !insertmacro ${action} .xlsm
  !insertmacro ${action} .xlsb
  !insertmacro ${action} .xls
  !insertmacro ${action} .ods
  !insertmacro ${action} .csv
  !insertmacro ${action} .dat
  ${RefreshShellIcons}
!macroend

Function .onInit
  !insertmacro MUI_LANGDLL_DISPLAY
FunctionEnd

Function un.onInit
  !insertmacro MUI_UNGETLANGUAGE
FunctionEnd

Section
  ; Other frozen Python programs keep their libraries in a folder of the same name.
  ${If} ${FileExists} "$INSTDIR\_internal\*.*"
  ${AndIfNot} ${FileExists} "$INSTDIR\LICENCIAS.txt"
    MessageBox MB_ICONSTOP "$(FolderTaken)" /SD IDOK
    Abort
  ${EndIf}
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  ; First, so that an interrupted installation is still known for ours.
  File "${BUNDLE}\LICENCIAS.txt"
  File /r "${BUNDLE}\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  SetOutPath "$DOCUMENTS" ; where the shortcuts start
  CreateShortcut "$SMPROGRAMS\Cardumen.lnk" "$INSTDIR\Cardumen.exe" "" "" "" SW_SHOWNORMAL "" "$(Purpose)"
  CreateShortcut "$DESKTOP\Cardumen.lnk" "$INSTDIR\Cardumen.exe" "" "" "" SW_SHOWNORMAL "" "$(Purpose)"

  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}" "" "$(Purpose)"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}\DefaultIcon" "" "$INSTDIR\Cardumen.exe,0"
  WriteRegStr HKCU "${CLASSES}\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\Cardumen.exe" "%1"'
  !insertmacro ForEachExtension OfferFor

  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Cardumen"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\Cardumen.exe"
  WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
  SectionGetSize 0 $0
  WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize $0
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Cardumen.lnk"
  Delete "$DESKTOP\Cardumen.lnk"
  !insertmacro ForEachExtension WithdrawFrom
  DeleteRegKey HKCU "${CLASSES}\${FILE_TYPE}"
  DeleteRegKey HKCU "${UNINSTALL_KEY}"
SectionEnd
