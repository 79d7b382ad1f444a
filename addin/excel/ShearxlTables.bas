Attribute VB_Name = "ShearxlTables"
' Generated from the registry of worksheet functions by: python -m shearxl.hosts.generate
Option Explicit
Option Private Module

Public Const FUNCTION_NAMES As String = "CRACK_STRESS CSMF CSMF_SIMPLE HINGE_CURVE HINGE_FAILURE HINGE_POINTS SHEAR_CALIBRATE SHEAR_CHECK SHEAR_CODE SHEAR_COMPARE SHEAR_ESTIMATE SHEAR_MODEL SHEAR_MODELS SHEAR_PLASTIC SHEAR_PROVIDE SHEAR_RANKINE SHEAR_REQUIRED SHEAR_REQUIRED_NOTE SHEAR_RETENTION SHEAR_SEGMENTAL SHEAR_STEPS SHEAR_STM SHEAR_TABLE SHEAR_VERDICT TENSION_CURVE"

Public Const LONG_RANGE As Long = 5000
Public Const WIDE_RANGE As Long = 1000
Public Const SPARSEST As Long = 10

Public Sub DescribeFunctions()
    Dim helps As Collection

    Set helps = New Collection
    helps.Add "walraven_reinhardt, gambarova_karakoc, li_maekawa, two_phase"
    helps.Add "Crack width (mm)"
    helps.Add "Slip along the crack (mm)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Text such as ""stress=normal"", or a name/value range: stress (shear, normal or check), fcu (fc/0.85), ag (16 mm), extrapolate, units"
    DescribeFunction "CRACK_STRESS", "Shear stress (MPa) that aggregate interlock carries across a crack. With the option stress=normal, the compression that goes with it. #N/A if the law is not for such a crack: stress=check says why.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Fibre volume, in per cent. Or leave Vf, lf and df blank, and give ""fR1=4.2; fR3=4.6"" in the options"
    helps.Add "Fibre length (mm)"
    helps.Add "Fibre diameter (mm)"
    helps.Add "Fibre shape: hooked, crimped or straight; blank is hooked, or straight under 25 mm long"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "CSMF", "Mean shear strength (kN) of a steel-fibre beam without links by the crack sliding model of Spinella et al. (2010). Not a design resistance. SHEAR_CHECK tells whether the beam is in range.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Fibre volume, in per cent. Or leave Vf, lf and df blank, and give ""fR1=4.2; fR3=4.6"" in the options"
    helps.Add "Fibre length (mm)"
    helps.Add "Fibre diameter (mm)"
    helps.Add "Fibre shape: hooked, crimped or straight; blank is hooked, or straight under 25 mm long"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "CSMF_SIMPLE", "Mean shear strength (kN) of a steel-fibre beam without links by the closed form of Spinella et al. (2010). Not a design resistance. SHEAR_CHECK tells whether the beam is in range.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Area of all legs of one link; blank or 0 for none (mm" & ChrW(178) & ")"
    helps.Add "Spacing of the links (mm)"
    helps.Add "Yield strength of the links (MPa)"
    helps.Add "Span, with two equal loads at a from the supports. Blank: 2 a, one load (mm)"
    helps.Add "Stress in the bars at 5 % strain. Blank: 1.15 fy (MPa)"
    helps.Add "Strength of your ASCE 41-style hinge. Blank: no such curve (kN)"
    helps.Add "Its plastic rotation a, where the strength drops (rad)"
    helps.Add "Its plastic rotation b, where the residual strength ends (rad)"
    helps.Add "Its residual strength c, as a fraction of asce_V"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "HINGE_CURVE", "Mean load-deflection curves of a simply supported beam, as a header and 50 rows: deflection (mm) and total load (kN) with the shear hinge, without it, and with your ASCE 41-style hinge. HINGE_FAILURE gives the status.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Area of all legs of one link; blank or 0 for none (mm" & ChrW(178) & ")"
    helps.Add "Spacing of the links (mm)"
    helps.Add "Yield strength of the links (MPa)"
    helps.Add "Span, with two equal loads at a from the supports. Blank: 2 a, one load (mm)"
    helps.Add "Stress in the bars at 5 % strain. Blank: 1.15 fy (MPa)"
    helps.Add "Strength of your ASCE 41-style hinge. Blank: no such curve (kN)"
    helps.Add "Its plastic rotation a, where the strength drops (rad)"
    helps.Add "Its plastic rotation b, where the residual strength ends (rad)"
    helps.Add "Its residual strength c, as a fraction of asce_V"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "HINGE_FAILURE", "What HINGE_CURVE shows, as 14 rows of name and value: the failure mode, the peak load (kN) and its deflection (mm) with and without the hinge, and the status with its reason. Mean values, not design resistances.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Area of all legs of one link; blank or 0 for none (mm" & ChrW(178) & ")"
    helps.Add "Spacing of the links (mm)"
    helps.Add "Yield strength of the links (MPa)"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "HINGE_POINTS", "The shear hinge of Tabkhi Wayghan and Sadeghian (2021) as 5 rows: point, V (kN), shear strain, displacement (mm). An absent point has #N/A. Mean values, not design resistances.", helps

    Set helps = New Collection
    helps.Add "The measured strengths of your shear failures, in a column. Leave out tests that failed in flexure"
    helps.Add "One model's strengths for the same tests, from their measured mean properties"
    helps.Add "The scatter that real members' materials and sizes add, as a fraction. Blank or 0 is 0.10"
    DescribeFunction "SHEAR_CALIBRATE", "Characteristic and design factors from your own tests, by EN 1990 Annex D (unconfirmed), as rows of name and value: n, b, V_delta, kn, kdn, factor_k, factor_d, gamma_M and a note. The factors need three and four tests.", helps

    Set helps = New Collection
    helps.Add "A model id, such as segmental or csmf. SHEAR_MODELS() lists them"
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_CHECK", "A result's status (ok, outside range, not applicable or error) and the reason for it, as text. ""ok"" means only that the model covers the beam: SHEAR_VERDICT says whether the beam satisfies a code.", helps

    Set helps = New Collection
    helps.Add "ec2_2004, ec2_2023, mc2010, mc2010_mcft, as3600, afgc, rilem, dafstb, aci318, csa_a23, aashto_uhpc or is456"
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Distance from the support to a point load (mm). Blank under a uniform load: MEd goes in the options"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Characteristic (or specified) cylinder strength of the concrete (MPa)"
    helps.Add "Characteristic residual flexural strength at CMOD 0.5 mm (MPa). Blank or 0: no fibres"
    helps.Add "Characteristic residual flexural strength at CMOD 2.5 mm (MPa). Blank or 0: no fibres"
    helps.Add "Area of all legs of one link; blank or 0 for none (mm" & ChrW(178) & ")"
    helps.Add "Spacing of the links (mm)"
    helps.Add "Yield strength of the links (MPa)"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "SHEAR_CODE", "Design shear resistance (kN) to a code, from characteristic strengths. Options take VEd, MEd and partial factors, such as ""gamma_c=1.4"". A resistance is not a check: SHEAR_VERDICT gives that.", helps

    Set helps = New Collection
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_COMPARE", "Every model that applies to one beam, as a table: design resistances with their verdicts, mean predictions with the range in which like tests fell, and the flexural limit. Each has its status and its measured accuracy.", helps

    Set helps = New Collection
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_ESTIMATE", "Best estimate of a beam's mean strength, as one row: the estimate (kN), the low and high ends of the range of 90 % of like tests, whether shear or flexure governs, and the models used. Not a design resistance.", helps

    Set helps = New Collection
    helps.Add "A model id, such as segmental or csmf. SHEAR_MODELS() lists them"
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_MODEL", "Shear strength (kN) from any model. Codes give a design resistance; all others give a mean prediction, which is not one. SHEAR_CHECK with the same arguments gives the status, or the cause of an error.", helps

    Set helps = New Collection
    DescribeFunction "SHEAR_MODELS", "Every model's id, basis, source, inputs and range, as a table.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Area of all legs of one link; blank or 0 for none (mm" & ChrW(178) & ")"
    helps.Add "Spacing of the links (mm)"
    helps.Add "Yield strength of the links (MPa)"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "SHEAR_PLASTIC", "Mean shear strength (kN) of a reactive powder concrete beam (fc 117 to 127 MPa, 2 % fibres) by the plastic method of Jin et al. (2024). Not a design resistance. SHEAR_CHECK tells whether the beam is in range.", helps

    Set helps = New Collection
    helps.Add "ec2_2004, ec2_2023, mc2010, mc2010_mcft, as3600, afgc, rilem, dafstb, aci318, csa_a23, aashto_uhpc or is456"
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_PROVIDE", "Links that can be built and that pass, such as H10@275, with any side bars for torsion, or why none will do. A fibre code also gives the least fibre class that would do instead. The text can be given back as links.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Area of all legs of one link; blank or 0 for none (mm" & ChrW(178) & ")"
    helps.Add "Spacing of the links (mm)"
    helps.Add "Yield strength of the links (MPa)"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "SHEAR_RANKINE", "Mean shear strength (kN) of a reactive powder concrete beam (fc 117 to 127 MPa, 2 % fibres) by the Rankine method of Jin et al. (2024). Not a design resistance. SHEAR_CHECK tells whether the beam is in range.", helps

    Set helps = New Collection
    helps.Add "A code's id, such as mc2010. Any other model sizes the beam to its mean strength, which is not a design"
    helps.Add "The input to find: fR3 (with fR1 as given, or else equal to it), fR4, ff, Vf, dosage, s, Asv or b"
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_REQUIRED", "The required value of one input: it carries VEd within the model's limits, such as the minimum links. Text if no value will do or none is needed. Only a code gives a design. SHEAR_REQUIRED_NOTE explains the answer.", helps

    Set helps = New Collection
    helps.Add "A code's id, such as mc2010. Any other model sizes the beam to its mean strength, which is not a design"
    helps.Add "The input to find: fR3 (with fR1 as given, or else equal to it), fR4, ff, Vf, dosage, s, Asv or b"
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_REQUIRED_NOTE", "What lies behind SHEAR_REQUIRED, as text: the resistance at that value, what sets it, the verdict if it is not a pass, or the cause of an error.", helps

    Set helps = New Collection
    helps.Add "constant, al_mahaidi, figueiras, rots, cervenka, araujo"
    helps.Add "Strain normal to the crack, as a plain number such as 0.001"
    helps.Add "Text such as ""k=2"", or a name/value range: beta (constant, 0.05); ultimate_strain (0.0045) and k (1); rho in per cent (cervenka, 0); fct and Ec, or fc (al_mahaidi, 4.13 and 39,040 MPa)"
    DescribeFunction "SHEAR_RETENTION", "Shear retention factor of a smeared crack, from 0.01 to 1, by a law in Ara" & ChrW(250) & "jo et al. (2023). cervenka gives #N/A for over 2 % of steel, unless the options have extrapolate=yes.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Fibre stress across the crack (MPa). Blank or 0: from fR1 and fR3, or Vf, lf and df, in the options; else none"
    helps.Add "Area of all legs of one link; blank or 0 for none (mm" & ChrW(178) & ")"
    helps.Add "Spacing of the links (mm)"
    helps.Add "Yield strength of the links (MPa)"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "SHEAR_SEGMENTAL", "Mean strength (kN) of a fibre-concrete beam by the segmental model of Sturm et al. (2021): the lesser of sliding and flexure. Not a design resistance. SHEAR_CHECK tells whether the beam is in range.", helps

    Set helps = New Collection
    helps.Add "A model id, such as segmental or csmf. SHEAR_MODELS() lists them"
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_STEPS", "The working as a table: symbol, value, unit, meaning, equation, and whether each value was given or a default. A code with VEd adds each rule's demand and limit, and the verdict.", helps

    Set helps = New Collection
    helps.Add "Web width (mm)"
    helps.Add "Overall depth (mm)"
    helps.Add "Effective depth (mm)"
    helps.Add "Shear span: from the support to a point load (mm)"
    helps.Add "Area of the tension steel (mm" & ChrW(178) & ")"
    helps.Add "Yield strength of the tension steel (MPa)"
    helps.Add "Cylinder strength of the concrete (MPa)"
    helps.Add "Area of all legs of one link; blank or 0 for none (mm" & ChrW(178) & ")"
    helps.Add "Spacing of the links (mm)"
    helps.Add "Yield strength of the links (MPa)"
    helps.Add "Other inputs by name: text such as ""fct=3.2; units=US"", or a name/value range"
    DescribeFunction "SHEAR_STM", "Mean shear strength (kN) of a reactive powder concrete beam by the strut-and-tie method of Jin et al. (2024). Fibres count only if the options give Vf, lf and df. Not a design resistance. SHEAR_CHECK tells the range.", helps

    Set helps = New Collection
    helps.Add "The beam list with its header, one beam to a row"
    helps.Add "Model ids, such as ""ec2_2004, csmf"", or a range of them. Omit for all that apply. ""columns"" shows how the list was read"
    helps.Add "Values for every row, such as ""fy=500; units=US; basis=mean"". ""VEd=[Shear]"" reads the column headed Shear"
    DescribeFunction "SHEAR_TABLE", "Results for a whole beam list, to stand beside it: each model's strength (kN), status, note and basis, and with VEd a code's verdict, reason and links. A mean basis is a prediction. list_notes says how the list was read.", helps

    Set helps = New Collection
    helps.Add "ec2_2004, ec2_2023, mc2010, mc2010_mcft, as3600, afgc, rilem, dafstb, aci318, csa_a23, aashto_uhpc or is456"
    helps.Add "The inputs by name: a name/value range in two columns or two rows, or text such as ""b=300; h=550"""
    helps.Add "One beam's row of a list. The inputs are then that list's header, with any row of units"
    DescribeFunction "SHEAR_VERDICT", "Whether a beam satisfies a code in shear: pass, fail or incomplete, then the reason. It checks strength, crushing, the bars, torsion, and the minimum links and their spacing. Bad input gives ""error"" and its cause.", helps

    Set helps = New Collection
    helps.Add "fc; test=en14651 or c1609; without points, fR1 and fR3 (any fR2, fR4) or f600 and f150. Also prism_b, prism_h, prism_span, notch, knife, orientation, fct, Ec and units. Text, or a name/value range"
    helps.Add "The test's record: a column of CMOD or deflection (mm) and one of load (kN). Unless they are headed CMOD and Load, name the test in the inputs"
    DescribeFunction "TENSION_CURVE", "The tension_curve that fits a bending test to EN 14651 or ASTM C1609, or its residual strengths, as 3 rows of name and value: the curve as text that the models accept, the error of the fit, and any warning.", helps

End Sub

Public Function ErrorNumber(ByVal shown As String) As Long
    Select Case shown
        Case "#NULL!": ErrorNumber = 2000
        Case "#DIV/0!": ErrorNumber = 2007
        Case "#VALUE!": ErrorNumber = 2015
        Case "#REF!": ErrorNumber = 2023
        Case "#NAME?": ErrorNumber = 2029
        Case "#NUM!": ErrorNumber = 2036
        Case "#N/A": ErrorNumber = 2042
        Case "#GETTING_DATA": ErrorNumber = 2043
        Case "#SPILL!": ErrorNumber = 2045
        Case "#CONNECT!": ErrorNumber = 2046
        Case "#BLOCKED!": ErrorNumber = 2047
        Case "#UNKNOWN!": ErrorNumber = 2048
        Case "#FIELD!": ErrorNumber = 2049
        Case "#CALC!": ErrorNumber = 2050
        Case "#BUSY!": ErrorNumber = 2051
    End Select
End Function
