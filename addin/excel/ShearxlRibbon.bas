Attribute VB_Name = "ShearxlRibbon"
' The buttons of the shearxl tab, which ribbon.xml lays out, except those in ShearxlLists and ShearxlSelfTests.
Option Explicit
Option Private Module

Public Const RIBBON_MODULE As String = "shearxl.hosts.excel.ribbon"

' Workbooks.Add makes an unsaved copy, so the shipped file is never changed.
Public Sub ShearxlOpenTemplate(ByVal control As Object)
    Dim folder As Variant
    If Not Asked(RIBBON_MODULE, "templates_folder", Array(), folder) Then Exit Sub
    On Error GoTo failed
    EnterCallsAgain Workbooks.Add(folder & Application.PathSeparator & control.Tag)
    Exit Sub
failed:
    Complain "The template could not be opened.", Err.Description
End Sub

' A template holds bare names, and no link to this add-in. Excel is sure to look a name up only as it is entered.
Private Sub EnterCallsAgain(ByVal book As Workbook)
    Dim page As Worksheet, used As Range, formulas As Variant, i As Long, j As Long
    For Each page In book.Worksheets
        Set used = page.UsedRange
        formulas = used.Formula
        For i = 1 To UBound(formulas, 1)
            For j = 1 To UBound(formulas, 2)
                If CallsAddin(formulas(i, j)) Then EnterAgain used.Cells(i, j), formulas(i, j)
            Next j
        Next i
    Next page
End Sub

' A named formula such as SX.CSMF is not ours to enter again, which would stop it from spilling.
Private Function CallsAddin(ByVal content As String) As Boolean
    Dim functionName As Variant
    If Left$(content, 1) <> "=" Then Exit Function
    For Each functionName In Split(FUNCTION_NAMES, " ")
        If UCase$(content) Like "*[!A-Z0-9_.]" & functionName & "(*" Then CallsAddin = True
    Next functionName
End Function

Private Sub EnterAgain(ByVal cell As Range, ByVal content As String)
    If Not cell.HasArray Then
        cell.Formula = content
    ElseIf cell.Address = cell.CurrentArray.Cells(1, 1).Address Then
        cell.CurrentArray.FormulaArray = content
    End If
End Sub

' Excel saves each call with the add-in's path, which differs from user to user.
Public Sub ShearxlRepairLinks(ByVal control As Object)
    Dim links As Variant, link As Variant, mended As Long
    If ActiveWorkbook Is Nothing Then Exit Sub
    On Error GoTo failed
    links = ActiveWorkbook.LinkSources(xlExcelLinks)
    If IsArray(links) Then
        For Each link In links
            If LCase$(link) Like "*[\/]shearxl.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
                ActiveWorkbook.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
                mended = mended + 1
            End If
        Next link
    End If
    ForgetFaults
    Application.CalculateFullRebuild
    MsgBox "Links mended: " & mended & ". Every formula has been calculated again.", vbInformation, "shearxl"
    Exit Sub
failed:
    Complain "The links could not be mended. Is a sheet protected?", Err.Description
End Sub

' Put Python's answer into `answer`, or tell the user why there is none.
Public Function Asked(ByVal moduleName As String, ByVal functionName As String, ByVal values As Variant, ByRef answer As Variant) As Boolean
    On Error GoTo failed
    ForgetFaults
    answer = AskPython(moduleName, functionName, values)
    Asked = True
    Exit Function
failed:
    Complain NO_PYTHON, Err.Description
End Function
