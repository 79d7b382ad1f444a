Attribute VB_Name = "ShearxlFunctions"
' Generated from the registry of worksheet functions by: python -m shearxl.hosts.generate
Option Explicit

Public Function CRACK_STRESS(law, w, slip, fc, Optional options)
    CRACK_STRESS = CellResult("CRACK_STRESS", Array(law, w, slip, fc, options))
End Function

Public Function CSMF(b, h, d, a, Asl, fy, fc, Optional Vf, Optional lf, Optional df, Optional fibre, Optional options)
    CSMF = CellResult("CSMF", Array(b, h, d, a, Asl, fy, fc, Vf, lf, df, fibre, options))
End Function

Public Function CSMF_SIMPLE(b, h, d, a, Asl, fy, fc, Optional Vf, Optional lf, Optional df, Optional fibre, Optional options)
    CSMF_SIMPLE = CellResult("CSMF_SIMPLE", Array(b, h, d, a, Asl, fy, fc, Vf, lf, df, fibre, options))
End Function

Public Function HINGE_CURVE(b, h, d, a, Asl, fy, fc, Optional Asv, Optional s, Optional fyv, Optional span, Optional fu, Optional asce_V, Optional asce_a, Optional asce_b, Optional asce_c, Optional options)
    HINGE_CURVE = CellResult("HINGE_CURVE", Array(b, h, d, a, Asl, fy, fc, Asv, s, fyv, span, fu, asce_V, asce_a, asce_b, asce_c, options))
End Function

Public Function HINGE_FAILURE(b, h, d, a, Asl, fy, fc, Optional Asv, Optional s, Optional fyv, Optional span, Optional fu, Optional asce_V, Optional asce_a, Optional asce_b, Optional asce_c, Optional options)
    HINGE_FAILURE = CellResult("HINGE_FAILURE", Array(b, h, d, a, Asl, fy, fc, Asv, s, fyv, span, fu, asce_V, asce_a, asce_b, asce_c, options))
End Function

Public Function HINGE_POINTS(b, h, d, a, Asl, fy, fc, Optional Asv, Optional s, Optional fyv, Optional options)
    HINGE_POINTS = CellResult("HINGE_POINTS", Array(b, h, d, a, Asl, fy, fc, Asv, s, fyv, options))
End Function

Public Function SHEAR_CALIBRATE(tests, predictions, Optional V_inputs)
    SHEAR_CALIBRATE = CellResult("SHEAR_CALIBRATE", Array(tests, predictions, V_inputs))
End Function

Public Function SHEAR_CHECK(model, inputs, Optional row)
    SHEAR_CHECK = CellResult("SHEAR_CHECK", Array(model, inputs, row))
End Function

Public Function SHEAR_CODE(code, b, h, d, a, Asl, fy, fc, Optional fR1, Optional fR3, Optional Asv, Optional s, Optional fyv, Optional options)
    SHEAR_CODE = CellResult("SHEAR_CODE", Array(code, b, h, d, a, Asl, fy, fc, fR1, fR3, Asv, s, fyv, options))
End Function

Public Function SHEAR_COMPARE(inputs, Optional row)
    SHEAR_COMPARE = CellResult("SHEAR_COMPARE", Array(inputs, row))
End Function

Public Function SHEAR_ESTIMATE(inputs, Optional row)
    SHEAR_ESTIMATE = CellResult("SHEAR_ESTIMATE", Array(inputs, row))
End Function

Public Function SHEAR_MODEL(model, inputs, Optional row)
    SHEAR_MODEL = CellResult("SHEAR_MODEL", Array(model, inputs, row))
End Function

Public Function SHEAR_MODELS()
    SHEAR_MODELS = CellResult("SHEAR_MODELS", Array())
End Function

Public Function SHEAR_PLASTIC(b, h, d, a, Asl, fy, fc, Optional Asv, Optional s, Optional fyv, Optional options)
    SHEAR_PLASTIC = CellResult("SHEAR_PLASTIC", Array(b, h, d, a, Asl, fy, fc, Asv, s, fyv, options))
End Function

Public Function SHEAR_PROVIDE(code, inputs, Optional row)
    SHEAR_PROVIDE = CellResult("SHEAR_PROVIDE", Array(code, inputs, row))
End Function

Public Function SHEAR_RANKINE(b, h, d, a, Asl, fy, fc, Optional Asv, Optional s, Optional fyv, Optional options)
    SHEAR_RANKINE = CellResult("SHEAR_RANKINE", Array(b, h, d, a, Asl, fy, fc, Asv, s, fyv, options))
End Function

Public Function SHEAR_REQUIRED(model, name_, inputs, Optional row)
    SHEAR_REQUIRED = CellResult("SHEAR_REQUIRED", Array(model, name_, inputs, row))
End Function

Public Function SHEAR_REQUIRED_NOTE(model, name_, inputs, Optional row)
    SHEAR_REQUIRED_NOTE = CellResult("SHEAR_REQUIRED_NOTE", Array(model, name_, inputs, row))
End Function

Public Function SHEAR_RETENTION(law, strain, Optional options)
    SHEAR_RETENTION = CellResult("SHEAR_RETENTION", Array(law, strain, options))
End Function

Public Function SHEAR_SEGMENTAL(b, h, d, a, Asl, fy, fc, Optional ff, Optional Asv, Optional s, Optional fyv, Optional options)
    SHEAR_SEGMENTAL = CellResult("SHEAR_SEGMENTAL", Array(b, h, d, a, Asl, fy, fc, ff, Asv, s, fyv, options))
End Function

Public Function SHEAR_STEPS(model, inputs, Optional row)
    SHEAR_STEPS = CellResult("SHEAR_STEPS", Array(model, inputs, row))
End Function

Public Function SHEAR_STM(b, h, d, a, Asl, fy, fc, Optional Asv, Optional s, Optional fyv, Optional options)
    SHEAR_STM = CellResult("SHEAR_STM", Array(b, h, d, a, Asl, fy, fc, Asv, s, fyv, options))
End Function

Public Function SHEAR_TABLE(table, Optional models, Optional options)
    SHEAR_TABLE = CellResult("SHEAR_TABLE", Array(table, models, options))
End Function

Public Function SHEAR_VERDICT(code, inputs, Optional row)
    SHEAR_VERDICT = CellResult("SHEAR_VERDICT", Array(code, inputs, row))
End Function

Public Function TENSION_CURVE(inputs, Optional points)
    TENSION_CURVE = CellResult("TENSION_CURVE", Array(inputs, points))
End Function

Public Function SHEARXL_STATUS()
    SHEARXL_STATUS = PythonStatus()
End Function
