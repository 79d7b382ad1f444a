Attribute VB_Name = "ShearxlLists"
' The buttons that work on a beam list. None changes the list: each opens a new, unsaved workbook.
Option Explicit
Option Private Module

Private Const JOBS_MODULE As String = "shearxl.hosts.excel.list_jobs"
Private Const SELECT_LIST As String = "Select a beam list with its header row, or one cell inside it."
Private Const SELECT_FORCES As String = "Select the table of forces with its header row, or one cell inside it."
Private Const MORE_VALUES As String = " Options may follow: ec2_2004; fyv=500"

' The last job, which Run again repeats.
Private lastJob As String, lastModels As String, lastRow As Long
Private lastList As Range, lastSchedule As Range

Public Sub ShearxlEvaluateList(ByVal control As Object)
    Dim beams As Range
    Set beams = SelectedList(SELECT_LIST)
    If beams Is Nothing Then Exit Sub
    If ChoseModels("Leave it empty for the models that apply.") Then StartJob "evaluate", beams, Nothing
End Sub

Public Sub ShearxlCheckForces(ByVal control As Object)
    Dim forces As Range, beams As Range
    Set forces = SelectedList(SELECT_FORCES)
    If forces Is Nothing Then Exit Sub
    Set beams = PickedSchedule("Click a cell inside the beam schedule, or select all of it.")
    If beams Is Nothing Then Exit Sub
    If ChoseModels("") Then StartJob "evaluate", forces, beams
End Sub

Public Sub ShearxlDesignLinks(ByVal control As Object)
    Dim forces As Range, beams As Range
    Set forces = SelectedList(SELECT_FORCES)
    If forces Is Nothing Then Exit Sub
    Set beams = PickedSchedule("Click a cell inside the schedule of sizes. If the forces have the sizes too, click inside them again.")
    If beams Is Nothing Then Exit Sub
    If beams.Address(External:=True) = forces.Address(External:=True) Then Set beams = Nothing
    If ChoseModels("pack=yes adds calculations.") Then StartJob "design", forces, beams
End Sub

Public Sub ShearxlHinges(ByVal control As Object)
    Dim beams As Range
    Set beams = SelectedList(SELECT_LIST)
    If beams Is Nothing Then Exit Sub
    If Answered("Give any values for every row, such as fy=550; a=1500, or leave this empty.", "") Then StartJob "hinges", beams, Nothing
End Sub

Public Sub ShearxlBeamSheet(ByVal control As Object)
    Dim beams As Range
    Set beams = SelectedList("Select a cell in the beam's row of a list that has a header row.")
    If beams Is Nothing Then Exit Sub
    If ChoseModels("Or any other model, such as csmf.") Then StartJob "sheet", beams, Nothing
End Sub

' Repeat the last job on its list as it now is, and as the open results' sheet Reading says.
Public Sub ShearxlRunAgain(ByVal control As Object)
    Dim reading As Variant, page As Object
    If lastList Is Nothing Or ActiveWorkbook Is Nothing Then
        Complain "There is no list to run again. Press Evaluate list or Check forces first."
        Exit Sub
    End If
    For Each page In ActiveWorkbook.Worksheets
        If page.Name = "Reading" Then reading = page.UsedRange.Value2
    Next page
    If Answered("Change the code or the options if you wish. ignore_rest=yes vouches for all that is still unread.", lastModels) Then RunJob reading
End Sub

Private Sub StartJob(ByVal job As String, ByVal list As Range, ByVal schedule As Range)
    lastJob = job
    lastRow = ActiveCell.Row
    Set lastList = list
    Set lastSchedule = schedule
    RunJob Empty
End Sub

' Workbooks.Add makes an unsaved copy of each of Python's temporary files.
Private Sub RunJob(ByVal reading As Variant)
    Dim given As Variant, made As Variant, ignored As Variant, i As Long
    On Error GoTo failed
    given = Array(Array(lastJob, lastModels, lastRow), lastList.Value2, NumberFormats(lastList), CornerOf(lastList), reading, Empty, Empty, Empty)
    If Not lastSchedule Is Nothing Then
        given(5) = lastSchedule.Value2
        given(6) = NumberFormats(lastSchedule)
        given(7) = CornerOf(lastSchedule)
    End If
    If Not Asked(JOBS_MODULE, "run_job", given, made) Then Exit Sub
    If Not IsArray(made) Then
        Complain CStr(made)
        Exit Sub
    End If
    For i = LBound(made) + 1 To UBound(made)
        Workbooks.Add made(i)
    Next i
    If Not Asked(JOBS_MODULE, "discard_files", Array(), ignored) Then Exit Sub
    If Len(made(LBound(made))) > 0 Then MsgBox Left$(made(LBound(made)), 1000), vbInformation, "shearxl"
    Exit Sub
failed:
    Complain "The results could not be opened. Is the list's workbook still open?", Err.Description
End Sub

Private Function PickedSchedule(ByVal prompt As String) As Range
    Dim picked As Range
    On Error Resume Next ' Cancel gives False, which is no range
    Set picked = Application.InputBox(prompt, "shearxl", Type:=8)
    On Error GoTo 0
    If picked Is Nothing Then Exit Function
    Set PickedSchedule = ListAround(picked, "That is not a beam schedule: it needs a header row, and a row for each beam.")
End Function

Private Function ChoseModels(ByVal otherwise As String) As Boolean
    Dim codes As Variant
    If Not Asked(SERVER_MODULE, "design_codes", Array(), codes) Then Exit Function
    ChoseModels = Answered("Code: " & codes & "." & vbLf & otherwise & MORE_VALUES, lastModels)
End Function

' False if the user cancels. The answer is kept in `lastModels`. Excel shows 255 characters of a prompt.
Private Function Answered(ByVal prompt As String, ByVal offered As String) As Boolean
    Dim answer As Variant
    answer = Application.InputBox(Left$(prompt, 255), "shearxl", offered, Type:=2)
    If VarType(answer) = vbBoolean Then Exit Function
    lastModels = answer
    Answered = True
End Function

Private Function SelectedList(ByVal advice As String) As Range
    If TypeName(Selection) = "Range" Then Set SelectedList = ListAround(Selection, advice) Else Complain advice
End Function

' Several rows are the list itself, and cells of one row stand for the list around them.
Private Function ListAround(ByVal chosen As Range, ByVal advice As String) As Range
    Dim found As Range
    If chosen.Areas.Count = 1 Then Set found = Application.Intersect(chosen, chosen.Worksheet.UsedRange)
    If Not found Is Nothing Then
        If found.Rows.Count = 1 Then Set found = found.CurrentRegion
        If found.Rows.Count > 1 And found.Columns.Count > 1 Then
            Set ListAround = found
            Exit Function
        End If
    End If
    Complain advice
End Function

Private Function CornerOf(ByVal block As Range) As Variant
    CornerOf = Array(block.Row, block.Column)
End Function

' A cell that shows 1 % holds 0.01, and only its format says so.
Private Function NumberFormats(ByVal block As Range) As Variant
    Dim formats As Variant, j As Long
    ReDim formats(1 To block.Rows.Count, 1 To block.Columns.Count)
    For j = 1 To block.Columns.Count
        ReadFormats block, j, 1, block.Rows.Count, formats
    Next j
    NumberFormats = formats
End Function

' Cells that differ give Null, and are halved: to ask each cell of a long export would take minutes.
Private Sub ReadFormats(ByVal block As Range, ByVal j As Long, ByVal first As Long, ByVal last As Long, ByRef formats As Variant)
    Dim common As Variant, i As Long
    common = block.Cells(first, j).Resize(last - first + 1, 1).NumberFormat
    If IsNull(common) Then
        ReadFormats block, j, first, (first + last) \ 2, formats
        ReadFormats block, j, (first + last) \ 2 + 1, last, formats
    Else
        For i = first To last
            formats(i, j) = common
        Next i
    End If
End Sub
