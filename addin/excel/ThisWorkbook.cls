Option Explicit

' Fill the function wizard. Excel refuses MacroOptions while a workbook is an add-in, so for a moment this one is not.
Private Sub Workbook_Open()
    On Error Resume Next ' the functions work without their help
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    DescribeFunctions
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
    If Err.Number <> 0 Then OpeningFault = Err.Description
End Sub
