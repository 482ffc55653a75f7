<?xml version="1.0" encoding="UTF-8"?>
<!-- A kinase adds two phosphates to a substrate, and a phosphatase removes them. The values are illustrative. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="switch" name="two-site phosphorylation" substanceUnits="nmol" volumeUnits="litre">
    <listOfUnitDefinitions>
      <unitDefinition id="nmol">
        <listOfUnits><unit kind="mole" exponent="1" scale="-9" multiplier="1"/></listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment id="cell" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S0" name="substrate" compartment="cell" initialConcentration="20"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="S1" name="substrate, one phosphate" compartment="cell" initialConcentration="0"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="S2" name="substrate, two phosphates" compartment="cell" initialConcentration="0"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="K" name="kinase" compartment="cell" initialConcentration="1"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="P" name="phosphatase" compartment="cell" initialConcentration="1"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="KS0" name="kinase on S0" compartment="cell" initialConcentration="0"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="KS1" name="kinase on S1" compartment="cell" initialConcentration="0"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="PS2" name="phosphatase on S2" compartment="cell" initialConcentration="0"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
      <species id="PS1" name="phosphatase on S1" compartment="cell" initialConcentration="0"
        hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="on" value="1" constant="true"/>
      <parameter id="off" value="1" constant="true"/>
      <parameter id="slow" value="0.1" constant="true"/>
      <parameter id="fast" value="10" constant="true"/>
    </listOfParameters>
    <listOfReactions>
      <reaction id="bind_KS0" reversible="true">
        <listOfReactants>
          <speciesReference species="K" stoichiometry="1" constant="true"/>
          <speciesReference species="S0" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="KS0" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><minus/>
              <apply><times/><ci>cell</ci><ci>on</ci><ci>K</ci><ci>S0</ci></apply>
              <apply><times/><ci>cell</ci><ci>off</ci><ci>KS0</ci></apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="turn_KS0" reversible="false">
        <listOfReactants>
          <speciesReference species="KS0" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="K" stoichiometry="1" constant="true"/>
          <speciesReference species="S1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>cell</ci><ci>slow</ci><ci>KS0</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="bind_KS1" reversible="true">
        <listOfReactants>
          <speciesReference species="K" stoichiometry="1" constant="true"/>
          <speciesReference species="S1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="KS1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><minus/>
              <apply><times/><ci>cell</ci><ci>on</ci><ci>K</ci><ci>S1</ci></apply>
              <apply><times/><ci>cell</ci><ci>off</ci><ci>KS1</ci></apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="turn_KS1" reversible="false">
        <listOfReactants>
          <speciesReference species="KS1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="K" stoichiometry="1" constant="true"/>
          <speciesReference species="S2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>cell</ci><ci>fast</ci><ci>KS1</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="bind_PS2" reversible="true">
        <listOfReactants>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
          <speciesReference species="S2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="PS2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><minus/>
              <apply><times/><ci>cell</ci><ci>on</ci><ci>P</ci><ci>S2</ci></apply>
              <apply><times/><ci>cell</ci><ci>off</ci><ci>PS2</ci></apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="turn_PS2" reversible="false">
        <listOfReactants>
          <speciesReference species="PS2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
          <speciesReference species="S1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>cell</ci><ci>slow</ci><ci>PS2</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="bind_PS1" reversible="true">
        <listOfReactants>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
          <speciesReference species="S1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="PS1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><minus/>
              <apply><times/><ci>cell</ci><ci>on</ci><ci>P</ci><ci>S1</ci></apply>
              <apply><times/><ci>cell</ci><ci>off</ci><ci>PS1</ci></apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="turn_PS1" reversible="false">
        <listOfReactants>
          <speciesReference species="PS1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
          <speciesReference species="S0" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply><times/><ci>cell</ci><ci>fast</ci><ci>PS1</ci></apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
