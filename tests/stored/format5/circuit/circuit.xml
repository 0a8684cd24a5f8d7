<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model metaid="receiver_meta" id="receiver" name="circuit" substanceUnits="substance" timeUnits="second" volumeUnits="litre" extentUnits="substance">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>circuit: a reaction network. Written by crn-adm 0.4.0.</p>
        <p>Run it with an exact stochastic method (Gillespie&apos;s direct method), and allow 1e9 steps: many simulators stop early by default. Amounts are molecules, and time is in seconds.</p>
      </body>
    </notes>
    <listOfUnitDefinitions>
      <unitDefinition id="substance">
        <listOfUnits>
          <unit kind="item" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="per_second">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment sboTerm="SBO:0000290" id="cell" name="cell" spatialDimensions="3" size="1" units="litre" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species sboTerm="SBO:0000240" id="GFP" name="GFP" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="inducer" name="inducer" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="top" name="top" value="2" constant="true"/>
      <parameter id="K" name="K" value="50" constant="true"/>
      <parameter id="loss" name="loss" value="0.0005" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_r2" name="k_r2" value="0.001" units="per_second" constant="true"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="k_r2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <cn> 2 </cn>
            <ci> loss </ci>
          </apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfReactions>
      <reaction sboTerm="SBO:0000176" id="r1" name="r1" reversible="false">
        <listOfProducts>
          <speciesReference species="GFP" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="inducer"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <divide/>
              <apply>
                <times/>
                <ci> top </ci>
                <apply>
                  <power/>
                  <ci> inducer </ci>
                  <cn> 2 </cn>
                </apply>
              </apply>
              <apply>
                <plus/>
                <apply>
                  <power/>
                  <ci> K </ci>
                  <cn> 2 </cn>
                </apply>
                <apply>
                  <power/>
                  <ci> inducer </ci>
                  <cn> 2 </cn>
                </apply>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="r2" name="r2" reversible="false">
        <listOfReactants>
          <speciesReference species="GFP" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_r2 </ci>
              <ci> GFP </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <listOfEvents>
      <event id="event1" useValuesFromTriggerTime="true">
        <trigger initialValue="false" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <geq/>
              <csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time"> time </csymbol>
              <cn> 600 </cn>
            </apply>
          </math>
        </trigger>
        <listOfEventAssignments>
          <eventAssignment variable="inducer">
            <math xmlns="http://www.w3.org/1998/Math/MathML">
              <cn> 500 </cn>
            </math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
      <event id="event2" useValuesFromTriggerTime="true">
        <trigger initialValue="false" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <gt/>
              <ci> GFP </ci>
              <cn> 1000 </cn>
            </apply>
          </math>
        </trigger>
        <delay>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <cn> 60 </cn>
          </math>
        </delay>
        <listOfEventAssignments>
          <eventAssignment variable="GFP">
            <math xmlns="http://www.w3.org/1998/Math/MathML">
              <apply>
                <floor/>
                <apply>
                  <divide/>
                  <ci> GFP </ci>
                  <cn> 2 </cn>
                </apply>
              </apply>
            </math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
    </listOfEvents>
  </model>
</sbml>
