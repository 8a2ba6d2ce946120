; Installs Mortise for one user, with no administrator's rights. nsis.js defines VERSION, FILES, REMOVALS and OUTPUT.
Unicode true
; Debian's NSIS can make a 64-bit installer, which needs no 32-bit support. NSIS for Windows cannot.
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode
!endif
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh

!define KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Mortise"
!define PROGRAM "$INSTDIR\Mortise.exe"
!define UNINSTALLER "Uninstall Mortise.exe"

Name "Mortise"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Mortise"
InstallDirRegKey HKCU "${KEY}" "InstallLocation"

!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A program that runs cannot be opened for writing. The window and every build that calls Mortise run this one.
!macro WaitUntilUnused
  ${DoWhile} ${FileExists} "${PROGRAM}"
    ClearErrors
    FileOpen $0 "${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${If} ${Cmd} `MessageBox MB_RETRYCANCEL "Close Mortise, and let its builds end." /SD IDCANCEL IDCANCEL`
      Abort "Mortise is in use."
    ${EndIf}
  ${Loop}
!macroend

Section
  !insertmacro WaitUntilUnused
  ; Only the former version knows all its files. With _?= its uninstaller runs in place, so that it can be waited for.
  ReadRegStr $1 HKCU "${KEY}" "InstallLocation"
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\${UNINSTALLER}"
    ExecWait '"$1\${UNINSTALLER}" /S _?=$1' $0
    ${If} $0 != 0
      Abort "The former Mortise in $1 could not be removed."
    ${EndIf}
    Delete "$1\${UNINSTALLER}"
    RMDir "$1"
  ${EndIf}

  SetOutPath "$INSTDIR"
  File /r "${FILES}"
  WriteUninstaller "$INSTDIR\${UNINSTALLER}"
  CreateShortcut "$SMPROGRAMS\Mortise.lnk" "${PROGRAM}"
  WriteRegStr HKCU "${KEY}" "DisplayName" "Mortise"
  WriteRegStr HKCU "${KEY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${KEY}" "DisplayIcon" "${PROGRAM}"
  WriteRegStr HKCU "${KEY}" "Publisher" "The Mortise project"
  WriteRegStr HKCU "${KEY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${KEY}" "UninstallString" '"$INSTDIR\${UNINSTALLER}"'
  WriteRegStr HKCU "${KEY}" "QuietUninstallString" '"$INSTDIR\${UNINSTALLER}" /S'
  WriteRegDWORD HKCU "${KEY}" "NoModify" 1
  WriteRegDWORD HKCU "${KEY}" "NoRepair" 1
SectionEnd

; The user's settings stay.
Section Uninstall
  !insertmacro WaitUntilUnused
  !include "${REMOVALS}"
  Delete "$INSTDIR\${UNINSTALLER}"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Mortise.lnk"
  DeleteRegKey HKCU "${KEY}"
SectionEnd
