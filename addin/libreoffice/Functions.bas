' Generated from the registry of worksheet functions by: python -m shearxl.hosts.generate

Const SHEARXL_ARGUMENT = 64976
Const SHEARXL_ROW = 64977
Const SHEARXL_CELL = 64978
Const SHEARXL_END = 64979
Const SHEARXL_FRAME = 28
Const SHEARXL_SHORT = 1500
Const SHEARXL_LONG_RANGE = 5000
Const SHEARXL_WIDE_RANGE = 1000
Const SHEARXL_SPARSEST = 10

Function CRACK_STRESS(ParamArray given())
    CRACK_STRESS = ShearxlCall("CRACK_STRESS", given)
End Function

Function CSMF(ParamArray given())
    CSMF = ShearxlCall("CSMF", given)
End Function

Function CSMF_SIMPLE(ParamArray given())
    CSMF_SIMPLE = ShearxlCall("CSMF_SIMPLE", given)
End Function

Function HINGE_CURVE(ParamArray given())
    HINGE_CURVE = ShearxlCall("HINGE_CURVE", given)
End Function

Function HINGE_FAILURE(ParamArray given())
    HINGE_FAILURE = ShearxlCall("HINGE_FAILURE", given)
End Function

Function HINGE_POINTS(ParamArray given())
    HINGE_POINTS = ShearxlCall("HINGE_POINTS", given)
End Function

Function SHEAR_CALIBRATE(ParamArray given())
    SHEAR_CALIBRATE = ShearxlCall("SHEAR_CALIBRATE", given)
End Function

Function SHEAR_CHECK(ParamArray given())
    SHEAR_CHECK = ShearxlCall("SHEAR_CHECK", given)
End Function

Function SHEAR_CODE(ParamArray given())
    SHEAR_CODE = ShearxlCall("SHEAR_CODE", given)
End Function

Function SHEAR_COMPARE(ParamArray given())
    SHEAR_COMPARE = ShearxlCall("SHEAR_COMPARE", given)
End Function

Function SHEAR_ESTIMATE(ParamArray given())
    SHEAR_ESTIMATE = ShearxlCall("SHEAR_ESTIMATE", given)
End Function

Function SHEAR_MODEL(ParamArray given())
    SHEAR_MODEL = ShearxlCall("SHEAR_MODEL", given)
End Function

Function SHEAR_MODELS(ParamArray given())
    SHEAR_MODELS = ShearxlCall("SHEAR_MODELS", given)
End Function

Function SHEAR_PLASTIC(ParamArray given())
    SHEAR_PLASTIC = ShearxlCall("SHEAR_PLASTIC", given)
End Function

Function SHEAR_PROVIDE(ParamArray given())
    SHEAR_PROVIDE = ShearxlCall("SHEAR_PROVIDE", given)
End Function

Function SHEAR_RANKINE(ParamArray given())
    SHEAR_RANKINE = ShearxlCall("SHEAR_RANKINE", given)
End Function

Function SHEAR_REQUIRED(ParamArray given())
    SHEAR_REQUIRED = ShearxlCall("SHEAR_REQUIRED", given)
End Function

Function SHEAR_REQUIRED_NOTE(ParamArray given())
    SHEAR_REQUIRED_NOTE = ShearxlCall("SHEAR_REQUIRED_NOTE", given)
End Function

Function SHEAR_RETENTION(ParamArray given())
    SHEAR_RETENTION = ShearxlCall("SHEAR_RETENTION", given)
End Function

Function SHEAR_SEGMENTAL(ParamArray given())
    SHEAR_SEGMENTAL = ShearxlCall("SHEAR_SEGMENTAL", given)
End Function

Function SHEAR_STEPS(ParamArray given())
    SHEAR_STEPS = ShearxlCall("SHEAR_STEPS", given)
End Function

Function SHEAR_STM(ParamArray given())
    SHEAR_STM = ShearxlCall("SHEAR_STM", given)
End Function

Function SHEAR_TABLE(ParamArray given())
    SHEAR_TABLE = ShearxlCall("SHEAR_TABLE", given)
End Function

Function SHEAR_VERDICT(ParamArray given())
    SHEAR_VERDICT = ShearxlCall("SHEAR_VERDICT", given)
End Function

Function TENSION_CURVE(ParamArray given())
    TENSION_CURVE = ShearxlCall("TENSION_CURVE", given)
End Function
