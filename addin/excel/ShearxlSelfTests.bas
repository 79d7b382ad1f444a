Attribute VB_Name = "ShearxlSelfTests"
' The Self-test button.
Option Explicit
Option Private Module

Public OpeningFault As String ' what went wrong while the add-in filled the function wizard

' Enter a formula for every function in a new workbook, beside what it should give.
Public Sub ShearxlSelfTest(ByVal control As Object)
    Dim formulas As Variant, block As Range, failures As Long, i As Long, j As Long
    If Not Asked(RIBBON_MODULE, "self_test", Array(), formulas) Then Exit Sub
    On Error GoTo failed
    Set block = Workbooks.Add.Worksheets(1).Cells(1, 1).Resize(UBound(formulas, 1) - LBound(formulas, 1) + 1, UBound(formulas, 2) - LBound(formulas, 2) + 1)
    For i = 1 To block.Rows.Count
        For j = 1 To block.Columns.Count
            block.Cells(i, j).Formula = formulas(LBound(formulas, 1) + i - 1, LBound(formulas, 2) + j - 1)
        Next j
    Next i
    block.Worksheet.Calculate
    Tidy block
    For i = 2 To block.Rows.Count
        If block.Cells(i, block.Columns.Count).Value2 <> "passes" Then failures = failures + 1
    Next i
    ReportOnExcel block.Cells(block.Rows.Count + 2, 1)
    If failures = 0 Then
        MsgBox "All " & (block.Rows.Count - 1) & " checks pass.", vbInformation, "shearxl"
    Else
        Complain failures & " checks fail. Do not rely on the add-in. Run: shearxl doctor", LastFault
    End If
    Exit Sub
failed:
    Complain "The self-test could not finish.", Err.Description
End Sub

' Three things that depend on Excel itself. None makes a result wrong, so they are reported and not counted.
Private Sub ReportOnExcel(ByVal corner As Range)
    corner.Cells(1, 1).Value2 = "The function wizard's help was set up"
    corner.Cells(1, 2).Value2 = WizardReport()
    corner.Cells(2, 1).Value2 = "A workbook's bare function names find the add-in"
    corner.Cells(2, 2).Value2 = BindingReport()
    corner.Cells(3, 1).Value2 = "A range can be picked in another workbook"
    corner.Cells(3, 2).Value2 = PickingReport(corner.Worksheet.Parent)
End Sub

Private Function WizardReport() As String
    On Error GoTo failed
    If Not ThisWorkbook.IsAddin Then
        WizardReport = "no: the add-in was left open as a workbook. Do not save it"
    ElseIf Len(OpeningFault) > 0 Then
        WizardReport = "no: " & OpeningFault
    Else
        WizardReport = "yes"
    End If
    Exit Function
failed:
    WizardReport = "not known: " & Err.Description
End Function

' A worked example compares itself with the add-in, in a cell that says "not loaded" if the name is not found.
Private Function BindingReport() As String
    Dim book As Workbook
    On Error GoTo failed
    Set book = Workbooks.Add(AskPython(RIBBON_MODULE, "templates_folder", Array()) & Application.PathSeparator & "crack-sliding.xlsx")
    Application.CalculateFull
    If VarType(book.Names("addin_csmf").RefersToRange.Value2) = vbDouble Then
        BindingReport = "yes"
    Else
        BindingReport = "no: open templates with Open a template, which enters their formulas again"
    End If
    book.Close False
    Exit Function
failed:
    BindingReport = "not known: " & Err.Description
End Function

Private Function PickingReport(ByVal home As Workbook) As String
    Dim picked As Range
    PickingReport = "not tried, or not possible: keep an export and its schedule in one workbook"
    On Error Resume Next ' Cancel gives False, which is no range
    Set picked = Application.InputBox("Last check: click a cell in any other open workbook, or press Cancel.", "shearxl", Type:=8)
    On Error GoTo 0
    If picked Is Nothing Then Exit Function
    If picked.Worksheet.Parent.Name <> home.Name Then PickingReport = "yes"
End Function

Private Sub Tidy(ByVal block As Range)
    Dim j As Long
    block.Rows(1).Font.Bold = True
    block.Columns.AutoFit
    For j = 1 To block.Columns.Count
        If block.Columns(j).ColumnWidth > 60 Then block.Columns(j).ColumnWidth = 60
    Next j
End Sub
