<?xml version="1.0" encoding="UTF-8"?>
<customUI xmlns="http://schemas.microsoft.com/office/2009/07/customui">
  <ribbon>
    <tabs>
      <tab id="shearxlTab" label="shearxl">
        <group id="shearxlBeams" label="Beams">
          <button id="shearxlEvaluate" label="Evaluate list" size="large" imageMso="CalculateNow"
                  onAction="ShearxlEvaluateList" screentip="Evaluate the selected beam list"
                  supertip="Select a list with its header row, or one cell inside it. The results open as a new workbook, and the list is left as it is."/>
          <button id="shearxlForces" label="Check forces" size="large" imageMso="Consolidate"
                  onAction="ShearxlCheckForces" screentip="Check an export of forces against a beam schedule"
                  supertip="Select a cell in the forces from your analysis program, and then point at the schedule. A new workbook gives each beam's governing station and verdict."/>
          <button id="shearxlDesign" label="Design links" size="large" imageMso="TableDrawTable"
                  onAction="ShearxlDesignLinks" screentip="Design the links of every beam"
                  supertip="Select a cell in the forces, and then point at the schedule of sizes. A new workbook gives each beam's links, as a schedule to print."/>
          <button id="shearxlHinges" label="Hinges" size="large" imageMso="ChartTypeXYScatterInsertGallery"
                  onAction="ShearxlHinges" screentip="Shear hinges for the selected beam list"
                  supertip="A new workbook gives each beam's hinges for a frame program, in hogging and sagging where its faces differ. Fibres are not counted."/>
          <button id="shearxlAgain" label="Run again" size="large" imageMso="Repeat"
                  onAction="ShearxlRunAgain" screentip="Repeat the last run, with your corrections"
                  supertip="Correct the list, or the drop-downs on the results' sheet Reading, and press this with the results open."/>
          <button id="shearxlSheet" label="Calculation sheet" size="large" imageMso="FunctionWizard"
                  onAction="ShearxlBeamSheet" screentip="Open a live calculation for the selected beam"
                  supertip="Select a cell in the beam's row of a list. A new workbook shows each step as a formula, and needs no add-in."/>
          <menu id="shearxlTemplates" label="Open a template" size="large" imageMso="FileNew"
                screentip="Open a fresh copy of a ready-made workbook">
            <!-- one button for each template -->
          </menu>
        </group>
        <group id="shearxlAddin" label="Add-in">
          <button id="shearxlSelfTest" label="Self-test" size="large" imageMso="AcceptInvitation"
                  onAction="ShearxlSelfTest" screentip="Check the add-in"
                  supertip="Tries every function in a new workbook, and shows what passed."/>
          <button id="shearxlRepair" label="Repair links" size="large" imageMso="Refresh"
                  onAction="ShearxlRepairLinks" screentip="Mend a workbook from another computer"
                  supertip="Points this workbook's formulas at the add-in on this computer, and calculates them again."/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
