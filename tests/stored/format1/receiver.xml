<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model metaid="receiver_meta" id="receiver" name="kpr2" substanceUnits="substance" timeUnits="second" volumeUnits="litre" extentUnits="substance">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>kpr2: a cell that decodes 2 bit(s) at once with one kind of receptor, by how long each ligand stays bound (affinity-division multiplexing). Ligand L&lt;i&gt; carries bit i. Compiled by crn-adm 0.1.0.</p>
        <p>The ligands are set to send 10, channel 1 first. After 16 s, bit i is 1 if bit&lt;i&gt;_on is larger than bit&lt;i&gt;_off.</p>
        <p>To send other bits, set the parameter send_bit&lt;i&gt; to 0 or 1; it sets the starting amount of L&lt;i&gt;. You may change any rate or amount, save as SBML with the ids and the annotation kept, and measure the error rate with: crn-adm simulate FILE.xml</p>
        <p>Run it with an exact stochastic method (Gillespie&apos;s direct method), and allow 1e9 steps: many simulators stop early by default. Amounts are molecules, and time is in seconds.</p>
      </body>
    </notes>
    <annotation>
      <crnadm:record xmlns:crnadm="urn:crn-adm:receiver">{&quot;format&quot;:1,&quot;version&quot;:&quot;0.1.0&quot;,&quot;digest&quot;:&quot;33700962728f8fd0c1ccf052c10e3914f4d1600b327d747e5b1657cb691b6fa5&quot;,&quot;receiver&quot;:{&quot;model&quot;:{&quot;format&quot;:&quot;1&quot;,&quot;name&quot;:&quot;kpr2&quot;,&quot;ligands&quot;:{&quot;count&quot;:&quot;2&quot;,&quot;similarity&quot;:&quot;8&quot;,&quot;k_on&quot;:&quot;1e8 /M/s&quot;,&quot;k_off_slowest&quot;:&quot;2 /s&quot;},&quot;transmitter&quot;:{&quot;ratio&quot;:&quot;5&quot;},&quot;channel&quot;:{&quot;bit1_concentration&quot;:&quot;40 nM&quot;},&quot;receiver&quot;:{&quot;receptors&quot;:&quot;30&quot;,&quot;steps_per_bin&quot;:&quot;2&quot;,&quot;detector&quot;:&quot;feedback&quot;}},&quot;decision_time_s&quot;:16.0,&quot;ligand_molecules&quot;:[[2000000,2000000],[10000000,10000000]],&quot;design&quot;:{&quot;sensor&quot;:{&quot;receptors&quot;:30,&quot;binding_rates&quot;:[[0.8,0.8],[4.0,4.0]],&quot;off_rates&quot;:[16.0,2.0],&quot;step_rates&quot;:[10.44,6.731],&quot;bin_of_state&quot;:[0,1,2],&quot;clock_rate&quot;:19.2},&quot;comparators&quot;:[{&quot;name&quot;:&quot;2&quot;,&quot;channel&quot;:1,&quot;weights&quot;:[-45.0,0.0,136.0,-12.0],&quot;links&quot;:[],&quot;bias&quot;:635,&quot;latch&quot;:31,&quot;when_on&quot;:[&quot;.1&quot;],&quot;when_off&quot;:[&quot;.0&quot;]},{&quot;name&quot;:&quot;1&quot;,&quot;channel&quot;:0,&quot;weights&quot;:[96.0,0.0,-139.0,-34.0],&quot;links&quot;:[[&quot;2&quot;,-81]],&quot;bias&quot;:6770,&quot;latch&quot;:31,&quot;when_on&quot;:[&quot;1.&quot;],&quot;when_off&quot;:[&quot;0.&quot;]}],&quot;signal_molecules&quot;:200000,&quot;relay_rate&quot;:100.0,&quot;pair_rate&quot;:0.003171,&quot;decision_time_s&quot;:16.0},&quot;network&quot;:{&quot;name&quot;:&quot;kpr2&quot;,&quot;species&quot;:[{&quot;id&quot;:&quot;R&quot;,&quot;initial&quot;:30,&quot;name&quot;:&quot;free receptor&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;U&quot;,&quot;name&quot;:&quot;armed receptor&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;spent&quot;,&quot;name&quot;:&quot;receptor that has reported&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;A&quot;,&quot;initial&quot;:200000,&quot;name&quot;:&quot;activator&quot;,&quot;role&quot;:&quot;activator&quot;},{&quot;id&quot;:&quot;S&quot;,&quot;name&quot;:&quot;clock tick&quot;,&quot;role&quot;:&quot;messenger&quot;},{&quot;id&quot;:&quot;L1&quot;,&quot;initial&quot;:10000000,&quot;name&quot;:&quot;L1&quot;,&quot;role&quot;:&quot;ligand&quot;,&quot;held&quot;:true,&quot;compartment&quot;:&quot;medium&quot;},{&quot;id&quot;:&quot;RL1&quot;,&quot;name&quot;:&quot;idle receptor holding L1&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B1_0&quot;,&quot;name&quot;:&quot;receptor holding L1, step 0&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B1_1&quot;,&quot;name&quot;:&quot;receptor holding L1, step 1&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B1_2&quot;,&quot;name&quot;:&quot;receptor holding L1, step 2&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;L2&quot;,&quot;initial&quot;:10000000,&quot;name&quot;:&quot;L2&quot;,&quot;role&quot;:&quot;ligand&quot;,&quot;held&quot;:true,&quot;compartment&quot;:&quot;medium&quot;},{&quot;id&quot;:&quot;RL2&quot;,&quot;name&quot;:&quot;idle receptor holding L2&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B2_0&quot;,&quot;name&quot;:&quot;receptor holding L2, step 0&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B2_1&quot;,&quot;name&quot;:&quot;receptor holding L2, step 1&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B2_2&quot;,&quot;name&quot;:&quot;receptor holding L2, step 2&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;D1&quot;,&quot;name&quot;:&quot;report of bound-time bin 1&quot;,&quot;role&quot;:&quot;messenger&quot;},{&quot;id&quot;:&quot;D2&quot;,&quot;name&quot;:&quot;report of bound-time bin 2&quot;,&quot;role&quot;:&quot;messenger&quot;},{&quot;id&quot;:&quot;D3&quot;,&quot;name&quot;:&quot;report of bound-time bin 3&quot;,&quot;role&quot;:&quot;messenger&quot;},{&quot;id&quot;:&quot;P2&quot;,&quot;initial&quot;:635,&quot;name&quot;:&quot;token for 1, comparator 2&quot;,&quot;role&quot;:&quot;token&quot;},{&quot;id&quot;:&quot;N2&quot;,&quot;name&quot;:&quot;token for 0, comparator 2&quot;,&quot;role&quot;:&quot;token&quot;},{&quot;id&quot;:&quot;bit2_on&quot;,&quot;name&quot;:&quot;bit 2 reads 1&quot;,&quot;role&quot;:&quot;reporter&quot;},{&quot;id&quot;:&quot;bit2_off&quot;,&quot;initial&quot;:31,&quot;name&quot;:&quot;bit 2 reads 0&quot;,&quot;role&quot;:&quot;reporter&quot;},{&quot;id&quot;:&quot;P1&quot;,&quot;initial&quot;:6770,&quot;name&quot;:&quot;token for 1, comparator 1&quot;,&quot;role&quot;:&quot;token&quot;},{&quot;id&quot;:&quot;N1&quot;,&quot;name&quot;:&quot;token for 0, comparator 1&quot;,&quot;role&quot;:&quot;token&quot;},{&quot;id&quot;:&quot;bit1_on&quot;,&quot;name&quot;:&quot;bit 1 reads 1&quot;,&quot;role&quot;:&quot;reporter&quot;},{&quot;id&quot;:&quot;bit1_off&quot;,&quot;initial&quot;:31,&quot;name&quot;:&quot;bit 1 reads 0&quot;,&quot;role&quot;:&quot;reporter&quot;}],&quot;reactions&quot;:[{&quot;id&quot;:&quot;arm&quot;,&quot;reactants&quot;:[[&quot;R&quot;,1],[&quot;A&quot;,1]],&quot;products&quot;:[[&quot;U&quot;,1],[&quot;A&quot;,1]],&quot;rate&quot;:[&quot;k_arm&quot;,0.003171],&quot;motif&quot;:&quot;activation&quot;},{&quot;id&quot;:&quot;tick&quot;,&quot;reactants&quot;:[[&quot;U&quot;,1]],&quot;products&quot;:[[&quot;U&quot;,1],[&quot;S&quot;,1]],&quot;rate&quot;:[&quot;k_clock&quot;,19.2],&quot;motif&quot;:&quot;unbound clock&quot;},{&quot;id&quot;:&quot;idle_bind_1&quot;,&quot;reactants&quot;:[[&quot;R&quot;,1],[&quot;L1&quot;,1]],&quot;products&quot;:[[&quot;RL1&quot;,1],[&quot;L1&quot;,1]],&quot;rate&quot;:[&quot;k_on_1&quot;,4e-07],&quot;motif&quot;:&quot;idle receptor&quot;},{&quot;id&quot;:&quot;idle_unbind_1&quot;,&quot;reactants&quot;:[[&quot;RL1&quot;,1]],&quot;products&quot;:[[&quot;R&quot;,1]],&quot;rate&quot;:[&quot;k_off_1&quot;,16.0],&quot;motif&quot;:&quot;idle receptor&quot;},{&quot;id&quot;:&quot;bind_1&quot;,&quot;reactants&quot;:[[&quot;U&quot;,1],[&quot;L1&quot;,1]],&quot;products&quot;:[[&quot;B1_0&quot;,1],[&quot;L1&quot;,1]],&quot;rate&quot;:[&quot;k_on_1&quot;,4e-07],&quot;motif&quot;:&quot;binding&quot;},{&quot;id&quot;:&quot;unbind_1_0&quot;,&quot;reactants&quot;:[[&quot;B1_0&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1],[&quot;D1&quot;,1]],&quot;rate&quot;:[&quot;k_off_1&quot;,16.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;step_1_1&quot;,&quot;reactants&quot;:[[&quot;B1_0&quot;,1]],&quot;products&quot;:[[&quot;B1_1&quot;,1]],&quot;rate&quot;:[&quot;k_step_1&quot;,10.44],&quot;motif&quot;:&quot;proofreading&quot;},{&quot;id&quot;:&quot;unbind_1_1&quot;,&quot;reactants&quot;:[[&quot;B1_1&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1],[&quot;D2&quot;,1]],&quot;rate&quot;:[&quot;k_off_1&quot;,16.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;step_1_2&quot;,&quot;reactants&quot;:[[&quot;B1_1&quot;,1]],&quot;products&quot;:[[&quot;B1_2&quot;,1],[&quot;D3&quot;,1]],&quot;rate&quot;:[&quot;k_step_2&quot;,6.731],&quot;motif&quot;:&quot;proofreading&quot;},{&quot;id&quot;:&quot;unbind_1_2&quot;,&quot;reactants&quot;:[[&quot;B1_2&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1]],&quot;rate&quot;:[&quot;k_off_1&quot;,16.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;idle_bind_2&quot;,&quot;reactants&quot;:[[&quot;R&quot;,1],[&quot;L2&quot;,1]],&quot;products&quot;:[[&quot;RL2&quot;,1],[&quot;L2&quot;,1]],&quot;rate&quot;:[&quot;k_on_2&quot;,4e-07],&quot;motif&quot;:&quot;idle receptor&quot;},{&quot;id&quot;:&quot;idle_unbind_2&quot;,&quot;reactants&quot;:[[&quot;RL2&quot;,1]],&quot;products&quot;:[[&quot;R&quot;,1]],&quot;rate&quot;:[&quot;k_off_2&quot;,2.0],&quot;motif&quot;:&quot;idle receptor&quot;},{&quot;id&quot;:&quot;bind_2&quot;,&quot;reactants&quot;:[[&quot;U&quot;,1],[&quot;L2&quot;,1]],&quot;products&quot;:[[&quot;B2_0&quot;,1],[&quot;L2&quot;,1]],&quot;rate&quot;:[&quot;k_on_2&quot;,4e-07],&quot;motif&quot;:&quot;binding&quot;},{&quot;id&quot;:&quot;unbind_2_0&quot;,&quot;reactants&quot;:[[&quot;B2_0&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1],[&quot;D1&quot;,1]],&quot;rate&quot;:[&quot;k_off_2&quot;,2.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;step_2_1&quot;,&quot;reactants&quot;:[[&quot;B2_0&quot;,1]],&quot;products&quot;:[[&quot;B2_1&quot;,1]],&quot;rate&quot;:[&quot;k_step_1&quot;,10.44],&quot;motif&quot;:&quot;proofreading&quot;},{&quot;id&quot;:&quot;unbind_2_1&quot;,&quot;reactants&quot;:[[&quot;B2_1&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1],[&quot;D2&quot;,1]],&quot;rate&quot;:[&quot;k_off_2&quot;,2.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;step_2_2&quot;,&quot;reactants&quot;:[[&quot;B2_1&quot;,1]],&quot;products&quot;:[[&quot;B2_2&quot;,1],[&quot;D3&quot;,1]],&quot;rate&quot;:[&quot;k_step_2&quot;,6.731],&quot;motif&quot;:&quot;proofreading&quot;},{&quot;id&quot;:&quot;unbind_2_2&quot;,&quot;reactants&quot;:[[&quot;B2_2&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1]],&quot;rate&quot;:[&quot;k_off_2&quot;,2.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;relay_D1&quot;,&quot;reactants&quot;:[[&quot;D1&quot;,1]],&quot;products&quot;:[[&quot;N2&quot;,45],[&quot;P1&quot;,96]],&quot;rate&quot;:[&quot;k_relay_D1&quot;,100.0],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;relay_D2&quot;,&quot;reactants&quot;:[[&quot;D2&quot;,1]],&quot;products&quot;:[],&quot;rate&quot;:[&quot;k_relay_D2&quot;,100.0],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;relay_D3&quot;,&quot;reactants&quot;:[[&quot;D3&quot;,1]],&quot;products&quot;:[[&quot;P2&quot;,136],[&quot;N1&quot;,139]],&quot;rate&quot;:[&quot;k_relay_D3&quot;,100.0],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;relay_S&quot;,&quot;reactants&quot;:[[&quot;S&quot;,1]],&quot;products&quot;:[[&quot;N2&quot;,12],[&quot;N1&quot;,34]],&quot;rate&quot;:[&quot;k_relay_S&quot;,100.0],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;cancel_2&quot;,&quot;reactants&quot;:[[&quot;P2&quot;,1],[&quot;N2&quot;,1]],&quot;products&quot;:[],&quot;rate&quot;:[&quot;k_cancel_2&quot;,0.003171],&quot;motif&quot;:&quot;comparator&quot;},{&quot;id&quot;:&quot;set_2&quot;,&quot;reactants&quot;:[[&quot;P2&quot;,1],[&quot;bit2_off&quot;,1]],&quot;products&quot;:[[&quot;bit2_on&quot;,1],[&quot;N1&quot;,81]],&quot;rate&quot;:[&quot;k_set_2&quot;,0.003171],&quot;motif&quot;:&quot;latch&quot;},{&quot;id&quot;:&quot;unset_2&quot;,&quot;reactants&quot;:[[&quot;N2&quot;,1],[&quot;bit2_on&quot;,1]],&quot;products&quot;:[[&quot;bit2_off&quot;,1],[&quot;P1&quot;,81]],&quot;rate&quot;:[&quot;k_unset_2&quot;,0.003171],&quot;motif&quot;:&quot;latch&quot;},{&quot;id&quot;:&quot;cancel_1&quot;,&quot;reactants&quot;:[[&quot;P1&quot;,1],[&quot;N1&quot;,1]],&quot;products&quot;:[],&quot;rate&quot;:[&quot;k_cancel_1&quot;,0.003171],&quot;motif&quot;:&quot;comparator&quot;},{&quot;id&quot;:&quot;set_1&quot;,&quot;reactants&quot;:[[&quot;P1&quot;,1],[&quot;bit1_off&quot;,1]],&quot;products&quot;:[[&quot;bit1_on&quot;,1]],&quot;rate&quot;:[&quot;k_set_1&quot;,0.003171],&quot;motif&quot;:&quot;latch&quot;},{&quot;id&quot;:&quot;unset_1&quot;,&quot;reactants&quot;:[[&quot;N1&quot;,1],[&quot;bit1_on&quot;,1]],&quot;products&quot;:[[&quot;bit1_off&quot;,1]],&quot;rate&quot;:[&quot;k_unset_1&quot;,0.003171],&quot;motif&quot;:&quot;latch&quot;}],&quot;compartments&quot;:[[&quot;cell&quot;,5.235987755982989e-13],[&quot;medium&quot;,4.1513476679346165e-10]]}}}
</crnadm:record>
    </annotation>
    <listOfUnitDefinitions>
      <unitDefinition id="substance">
        <listOfUnits>
          <unit kind="item" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="per_item_per_second">
        <listOfUnits>
          <unit kind="item" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="per_second">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment sboTerm="SBO:0000290" id="cell" name="cell" spatialDimensions="3" size="5.23598775598299e-13" units="litre" constant="true"/>
      <compartment sboTerm="SBO:0000290" id="medium" name="medium" spatialDimensions="3" size="4.15134766793462e-10" units="litre" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species sboTerm="SBO:0000297" id="R" name="R: free receptor" compartment="cell" initialAmount="30" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000297" id="U" name="U: armed receptor" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000297" id="spent" name="spent: receptor that has reported" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="A" name="A: activator" compartment="cell" initialAmount="200000" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="S" name="S: clock tick" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000247" id="L1" name="L1" compartment="medium" initialAmount="10000000" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="true" constant="false"/>
      <species sboTerm="SBO:0000297" id="RL1" name="RL1: idle receptor holding L1" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000297" id="B1_0" name="B1_0: receptor holding L1, step 0" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000297" id="B1_1" name="B1_1: receptor holding L1, step 1" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000297" id="B1_2" name="B1_2: receptor holding L1, step 2" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000247" id="L2" name="L2" compartment="medium" initialAmount="2000000" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="true" constant="false"/>
      <species sboTerm="SBO:0000297" id="RL2" name="RL2: idle receptor holding L2" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000297" id="B2_0" name="B2_0: receptor holding L2, step 0" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000297" id="B2_1" name="B2_1: receptor holding L2, step 1" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000297" id="B2_2" name="B2_2: receptor holding L2, step 2" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="D1" name="D1: report of bound-time bin 1" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="D2" name="D2: report of bound-time bin 2" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="D3" name="D3: report of bound-time bin 3" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="P2" name="P2: token for 1, comparator 2" compartment="cell" initialAmount="635" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="N2" name="N2: token for 0, comparator 2" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="bit2_on" name="bit2_on: bit 2 reads 1" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="bit2_off" name="bit2_off: bit 2 reads 0" compartment="cell" initialAmount="31" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="P1" name="P1: token for 1, comparator 1" compartment="cell" initialAmount="6770" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="N1" name="N1: token for 0, comparator 1" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="bit1_on" name="bit1_on: bit 1 reads 1" compartment="cell" initialAmount="0" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species sboTerm="SBO:0000240" id="bit1_off" name="bit1_off: bit 1 reads 0" compartment="cell" initialAmount="31" substanceUnits="substance" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter sboTerm="SBO:0000002" id="decision_time" name="decision_time" value="16" units="second" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>when to read the reporters</p>
          </body>
        </notes>
      </parameter>
      <parameter sboTerm="SBO:0000002" id="send_bit1" name="send_bit1" value="1" units="dimensionless" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>the bit to send, 0 or 1</p>
          </body>
        </notes>
      </parameter>
      <parameter sboTerm="SBO:0000002" id="L1_bit0" name="L1_bit0" value="2000000" units="substance" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>L1 in the medium for a 0</p>
          </body>
        </notes>
      </parameter>
      <parameter sboTerm="SBO:0000002" id="L1_bit1" name="L1_bit1" value="10000000" units="substance" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>L1 in the medium for a 1</p>
          </body>
        </notes>
      </parameter>
      <parameter sboTerm="SBO:0000002" id="send_bit2" name="send_bit2" value="0" units="dimensionless" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>the bit to send, 0 or 1</p>
          </body>
        </notes>
      </parameter>
      <parameter sboTerm="SBO:0000002" id="L2_bit0" name="L2_bit0" value="2000000" units="substance" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>L2 in the medium for a 0</p>
          </body>
        </notes>
      </parameter>
      <parameter sboTerm="SBO:0000002" id="L2_bit1" name="L2_bit1" value="10000000" units="substance" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>L2 in the medium for a 1</p>
          </body>
        </notes>
      </parameter>
      <parameter sboTerm="SBO:0000009" id="k_arm" name="k_arm" value="0.003171" units="per_item_per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_clock" name="k_clock" value="19.2" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_on_1" name="k_on_1" value="4e-07" units="per_item_per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_off_1" name="k_off_1" value="16" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_step_1" name="k_step_1" value="10.44" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_step_2" name="k_step_2" value="6.731" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_on_2" name="k_on_2" value="4e-07" units="per_item_per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_off_2" name="k_off_2" value="2" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_relay_D1" name="k_relay_D1" value="100" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_relay_D2" name="k_relay_D2" value="100" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_relay_D3" name="k_relay_D3" value="100" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_relay_S" name="k_relay_S" value="100" units="per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_cancel_2" name="k_cancel_2" value="0.003171" units="per_item_per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_set_2" name="k_set_2" value="0.003171" units="per_item_per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_unset_2" name="k_unset_2" value="0.003171" units="per_item_per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_cancel_1" name="k_cancel_1" value="0.003171" units="per_item_per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_set_1" name="k_set_1" value="0.003171" units="per_item_per_second" constant="true"/>
      <parameter sboTerm="SBO:0000009" id="k_unset_1" name="k_unset_1" value="0.003171" units="per_item_per_second" constant="true"/>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="L1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus/>
            <ci> L1_bit0 </ci>
            <apply>
              <times/>
              <ci> send_bit1 </ci>
              <apply>
                <minus/>
                <ci> L1_bit1 </ci>
                <ci> L1_bit0 </ci>
              </apply>
            </apply>
          </apply>
        </math>
      </initialAssignment>
      <initialAssignment symbol="L2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus/>
            <ci> L2_bit0 </ci>
            <apply>
              <times/>
              <ci> send_bit2 </ci>
              <apply>
                <minus/>
                <ci> L2_bit1 </ci>
                <ci> L2_bit0 </ci>
              </apply>
            </apply>
          </apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfReactions>
      <reaction sboTerm="SBO:0000176" id="arm" name="arm" reversible="false">
        <listOfReactants>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="U" stoichiometry="1" constant="true"/>
          <speciesReference species="A" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_arm </ci>
              <ci> R </ci>
              <ci> A </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="tick" name="tick" reversible="false">
        <listOfReactants>
          <speciesReference species="U" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="U" stoichiometry="1" constant="true"/>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_clock </ci>
              <ci> U </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="idle_bind_1" name="idle_bind_1" reversible="false">
        <listOfReactants>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
          <speciesReference species="L1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="RL1" stoichiometry="1" constant="true"/>
          <speciesReference species="L1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_on_1 </ci>
              <ci> R </ci>
              <ci> L1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="idle_unbind_1" name="idle_unbind_1" reversible="false">
        <listOfReactants>
          <speciesReference species="RL1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_off_1 </ci>
              <ci> RL1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000177" id="bind_1" name="bind_1" reversible="false">
        <listOfReactants>
          <speciesReference species="U" stoichiometry="1" constant="true"/>
          <speciesReference species="L1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B1_0" stoichiometry="1" constant="true"/>
          <speciesReference species="L1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_on_1 </ci>
              <ci> U </ci>
              <ci> L1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000180" id="unbind_1_0" name="unbind_1_0" reversible="false">
        <listOfReactants>
          <speciesReference species="B1_0" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1" constant="true"/>
          <speciesReference species="D1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_off_1 </ci>
              <ci> B1_0 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="step_1_1" name="step_1_1" reversible="false">
        <listOfReactants>
          <speciesReference species="B1_0" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B1_1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_step_1 </ci>
              <ci> B1_0 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000180" id="unbind_1_1" name="unbind_1_1" reversible="false">
        <listOfReactants>
          <speciesReference species="B1_1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1" constant="true"/>
          <speciesReference species="D2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_off_1 </ci>
              <ci> B1_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="step_1_2" name="step_1_2" reversible="false">
        <listOfReactants>
          <speciesReference species="B1_1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B1_2" stoichiometry="1" constant="true"/>
          <speciesReference species="D3" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_step_2 </ci>
              <ci> B1_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000180" id="unbind_1_2" name="unbind_1_2" reversible="false">
        <listOfReactants>
          <speciesReference species="B1_2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_off_1 </ci>
              <ci> B1_2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="idle_bind_2" name="idle_bind_2" reversible="false">
        <listOfReactants>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
          <speciesReference species="L2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="RL2" stoichiometry="1" constant="true"/>
          <speciesReference species="L2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_on_2 </ci>
              <ci> R </ci>
              <ci> L2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="idle_unbind_2" name="idle_unbind_2" reversible="false">
        <listOfReactants>
          <speciesReference species="RL2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_off_2 </ci>
              <ci> RL2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000177" id="bind_2" name="bind_2" reversible="false">
        <listOfReactants>
          <speciesReference species="U" stoichiometry="1" constant="true"/>
          <speciesReference species="L2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B2_0" stoichiometry="1" constant="true"/>
          <speciesReference species="L2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_on_2 </ci>
              <ci> U </ci>
              <ci> L2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000180" id="unbind_2_0" name="unbind_2_0" reversible="false">
        <listOfReactants>
          <speciesReference species="B2_0" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1" constant="true"/>
          <speciesReference species="D1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_off_2 </ci>
              <ci> B2_0 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="step_2_1" name="step_2_1" reversible="false">
        <listOfReactants>
          <speciesReference species="B2_0" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B2_1" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_step_1 </ci>
              <ci> B2_0 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000180" id="unbind_2_1" name="unbind_2_1" reversible="false">
        <listOfReactants>
          <speciesReference species="B2_1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1" constant="true"/>
          <speciesReference species="D2" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_off_2 </ci>
              <ci> B2_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="step_2_2" name="step_2_2" reversible="false">
        <listOfReactants>
          <speciesReference species="B2_1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B2_2" stoichiometry="1" constant="true"/>
          <speciesReference species="D3" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_step_2 </ci>
              <ci> B2_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000180" id="unbind_2_2" name="unbind_2_2" reversible="false">
        <listOfReactants>
          <speciesReference species="B2_2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_off_2 </ci>
              <ci> B2_2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="relay_D1" name="relay_D1" reversible="false">
        <listOfReactants>
          <speciesReference species="D1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="N2" stoichiometry="45" constant="true"/>
          <speciesReference species="P1" stoichiometry="96" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_relay_D1 </ci>
              <ci> D1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="relay_D2" name="relay_D2" reversible="false">
        <listOfReactants>
          <speciesReference species="D2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_relay_D2 </ci>
              <ci> D2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="relay_D3" name="relay_D3" reversible="false">
        <listOfReactants>
          <speciesReference species="D3" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P2" stoichiometry="136" constant="true"/>
          <speciesReference species="N1" stoichiometry="139" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_relay_D3 </ci>
              <ci> D3 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="relay_S" name="relay_S" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="N2" stoichiometry="12" constant="true"/>
          <speciesReference species="N1" stoichiometry="34" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000141">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_relay_S </ci>
              <ci> S </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000179" id="cancel_2" name="cancel_2" reversible="false">
        <listOfReactants>
          <speciesReference species="P2" stoichiometry="1" constant="true"/>
          <speciesReference species="N2" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_cancel_2 </ci>
              <ci> P2 </ci>
              <ci> N2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="set_2" name="set_2" reversible="false">
        <listOfReactants>
          <speciesReference species="P2" stoichiometry="1" constant="true"/>
          <speciesReference species="bit2_off" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bit2_on" stoichiometry="1" constant="true"/>
          <speciesReference species="N1" stoichiometry="81" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_set_2 </ci>
              <ci> P2 </ci>
              <ci> bit2_off </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="unset_2" name="unset_2" reversible="false">
        <listOfReactants>
          <speciesReference species="N2" stoichiometry="1" constant="true"/>
          <speciesReference species="bit2_on" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bit2_off" stoichiometry="1" constant="true"/>
          <speciesReference species="P1" stoichiometry="81" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_unset_2 </ci>
              <ci> N2 </ci>
              <ci> bit2_on </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000179" id="cancel_1" name="cancel_1" reversible="false">
        <listOfReactants>
          <speciesReference species="P1" stoichiometry="1" constant="true"/>
          <speciesReference species="N1" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_cancel_1 </ci>
              <ci> P1 </ci>
              <ci> N1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="set_1" name="set_1" reversible="false">
        <listOfReactants>
          <speciesReference species="P1" stoichiometry="1" constant="true"/>
          <speciesReference species="bit1_off" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bit1_on" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_set_1 </ci>
              <ci> P1 </ci>
              <ci> bit1_off </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction sboTerm="SBO:0000176" id="unset_1" name="unset_1" reversible="false">
        <listOfReactants>
          <speciesReference species="N1" stoichiometry="1" constant="true"/>
          <speciesReference species="bit1_on" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bit1_off" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw sboTerm="SBO:0000143">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> k_unset_1 </ci>
              <ci> N1 </ci>
              <ci> bit1_on </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
