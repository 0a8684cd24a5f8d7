<?xml version="1.0" encoding="UTF-8"?>
<!-- Created by COPASI version 4.49.313 (Source) on 2026-12-21 14:59 with libSBML version 5.22.0. -->
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
  <model metaid="COPASI0" id="receiver" name="kpr2">
    <notes>
      <body xmlns="http://www.w3.org/1999/xhtml">
        <p>kpr2: a cell that decodes 2 bit(s) at once with one kind of receptor, by how long each ligand stays bound (affinity-division multiplexing). Ligand L&lt;i&gt; carries bit i. Compiled by crn-adm 0.1.0.</p>
        <p>The ligands are set to send 10, channel 1 first. After 13 s, bit i is 1 if bit&lt;i&gt;_on is larger than bit&lt;i&gt;_off.</p>
        <p>To send other bits, set the parameter send_bit&lt;i&gt; to 0 or 1; it sets the starting amount of L&lt;i&gt;. You may change any rate or amount, save as SBML with the ids and the annotation kept, and measure the error rate with: crn-adm simulate FILE.xml</p>
        <p>Run it with an exact stochastic method (Gillespie&apos;s direct method), and allow 1e9 steps: many simulators stop early by default. Amounts are molecules, and time is in seconds.</p>
      </body>
    </notes>
    <annotation>
      <crnadm:record xmlns:crnadm="urn:crn-adm:receiver">{&quot;format&quot;:1,&quot;version&quot;:&quot;0.1.0&quot;,&quot;digest&quot;:&quot;dbb5a0d24e1069bd22be058766d02d6d91bd6ed811678a96a8820777eb616636&quot;,&quot;receiver&quot;:{&quot;model&quot;:{&quot;format&quot;:&quot;1&quot;,&quot;name&quot;:&quot;kpr2&quot;,&quot;ligands&quot;:{&quot;count&quot;:&quot;2&quot;,&quot;similarity&quot;:&quot;8&quot;,&quot;k_on&quot;:&quot;1e8 /M/s&quot;,&quot;k_off_slowest&quot;:&quot;2 /s&quot;},&quot;transmitter&quot;:{&quot;ratio&quot;:&quot;5&quot;},&quot;channel&quot;:{&quot;bit1_concentration&quot;:&quot;40 nM&quot;},&quot;receiver&quot;:{&quot;receptors&quot;:&quot;100&quot;,&quot;steps_per_bin&quot;:&quot;2&quot;}},&quot;decision_time_s&quot;:13.0,&quot;ligand_molecules&quot;:[[2000000,2000000],[10000000,10000000]],&quot;design&quot;:{&quot;sensor&quot;:{&quot;receptors&quot;:100,&quot;binding_rates&quot;:[[0.8,0.8],[4.0,4.0]],&quot;off_rates&quot;:[16.0,2.0],&quot;step_rates&quot;:[10.666666666666666,10.666666666666666],&quot;bin_of_state&quot;:[0,0,1],&quot;clock_rate&quot;:9.6},&quot;comparators&quot;:[{&quot;name&quot;:&quot;1&quot;,&quot;channel&quot;:0,&quot;weights&quot;:[6.558877,-2.690164,-1.0],&quot;links&quot;:[],&quot;bias&quot;:200,&quot;latch&quot;:401,&quot;when_on&quot;:[&quot;1.&quot;],&quot;when_off&quot;:[&quot;0.&quot;]},{&quot;name&quot;:&quot;2&quot;,&quot;channel&quot;:1,&quot;weights&quot;:[-1.539679,8.083315,-1.0],&quot;links&quot;:[],&quot;bias&quot;:200,&quot;latch&quot;:401,&quot;when_on&quot;:[&quot;.1&quot;],&quot;when_off&quot;:[&quot;.0&quot;]}],&quot;signal_molecules&quot;:200000,&quot;relay_rate&quot;:100.0,&quot;pair_rate&quot;:0.003171,&quot;decision_time_s&quot;:13.0},&quot;network&quot;:{&quot;name&quot;:&quot;kpr2&quot;,&quot;species&quot;:[{&quot;id&quot;:&quot;R&quot;,&quot;initial&quot;:100,&quot;name&quot;:&quot;free receptor&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;U&quot;,&quot;name&quot;:&quot;armed receptor&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;spent&quot;,&quot;name&quot;:&quot;receptor that has reported&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;A&quot;,&quot;initial&quot;:200000,&quot;name&quot;:&quot;activator&quot;,&quot;role&quot;:&quot;activator&quot;},{&quot;id&quot;:&quot;S&quot;,&quot;name&quot;:&quot;clock tick&quot;,&quot;role&quot;:&quot;messenger&quot;},{&quot;id&quot;:&quot;L1&quot;,&quot;initial&quot;:10000000,&quot;name&quot;:&quot;L1&quot;,&quot;role&quot;:&quot;ligand&quot;,&quot;held&quot;:true,&quot;compartment&quot;:&quot;medium&quot;},{&quot;id&quot;:&quot;RL1&quot;,&quot;name&quot;:&quot;idle receptor holding L1&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B1_0&quot;,&quot;name&quot;:&quot;receptor holding L1, step 0&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B1_1&quot;,&quot;name&quot;:&quot;receptor holding L1, step 1&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B1_2&quot;,&quot;name&quot;:&quot;receptor holding L1, step 2&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;L2&quot;,&quot;initial&quot;:10000000,&quot;name&quot;:&quot;L2&quot;,&quot;role&quot;:&quot;ligand&quot;,&quot;held&quot;:true,&quot;compartment&quot;:&quot;medium&quot;},{&quot;id&quot;:&quot;RL2&quot;,&quot;name&quot;:&quot;idle receptor holding L2&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B2_0&quot;,&quot;name&quot;:&quot;receptor holding L2, step 0&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B2_1&quot;,&quot;name&quot;:&quot;receptor holding L2, step 1&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;B2_2&quot;,&quot;name&quot;:&quot;receptor holding L2, step 2&quot;,&quot;role&quot;:&quot;receptor&quot;},{&quot;id&quot;:&quot;D1&quot;,&quot;name&quot;:&quot;report of bound-time bin 1&quot;,&quot;role&quot;:&quot;messenger&quot;},{&quot;id&quot;:&quot;D2&quot;,&quot;name&quot;:&quot;report of bound-time bin 2&quot;,&quot;role&quot;:&quot;messenger&quot;},{&quot;id&quot;:&quot;D1_for_1&quot;,&quot;name&quot;:&quot;D1, for comparator 1&quot;,&quot;role&quot;:&quot;copy&quot;},{&quot;id&quot;:&quot;D1_for_2&quot;,&quot;name&quot;:&quot;D1, for comparator 2&quot;,&quot;role&quot;:&quot;copy&quot;},{&quot;id&quot;:&quot;D2_for_1&quot;,&quot;name&quot;:&quot;D2, for comparator 1&quot;,&quot;role&quot;:&quot;copy&quot;},{&quot;id&quot;:&quot;D2_for_2&quot;,&quot;name&quot;:&quot;D2, for comparator 2&quot;,&quot;role&quot;:&quot;copy&quot;},{&quot;id&quot;:&quot;P1&quot;,&quot;initial&quot;:200,&quot;name&quot;:&quot;token for 1, comparator 1&quot;,&quot;role&quot;:&quot;token&quot;},{&quot;id&quot;:&quot;N1&quot;,&quot;name&quot;:&quot;token for 0, comparator 1&quot;,&quot;role&quot;:&quot;token&quot;},{&quot;id&quot;:&quot;bit1_on&quot;,&quot;name&quot;:&quot;bit 1 reads 1&quot;,&quot;role&quot;:&quot;reporter&quot;},{&quot;id&quot;:&quot;bit1_off&quot;,&quot;initial&quot;:401,&quot;name&quot;:&quot;bit 1 reads 0&quot;,&quot;role&quot;:&quot;reporter&quot;},{&quot;id&quot;:&quot;P2&quot;,&quot;initial&quot;:200,&quot;name&quot;:&quot;token for 1, comparator 2&quot;,&quot;role&quot;:&quot;token&quot;},{&quot;id&quot;:&quot;N2&quot;,&quot;name&quot;:&quot;token for 0, comparator 2&quot;,&quot;role&quot;:&quot;token&quot;},{&quot;id&quot;:&quot;bit2_on&quot;,&quot;name&quot;:&quot;bit 2 reads 1&quot;,&quot;role&quot;:&quot;reporter&quot;},{&quot;id&quot;:&quot;bit2_off&quot;,&quot;initial&quot;:401,&quot;name&quot;:&quot;bit 2 reads 0&quot;,&quot;role&quot;:&quot;reporter&quot;}],&quot;reactions&quot;:[{&quot;id&quot;:&quot;arm&quot;,&quot;reactants&quot;:[[&quot;R&quot;,1],[&quot;A&quot;,1]],&quot;products&quot;:[[&quot;U&quot;,1],[&quot;A&quot;,1]],&quot;rate&quot;:[&quot;k_arm&quot;,0.003171],&quot;motif&quot;:&quot;activation&quot;},{&quot;id&quot;:&quot;tick&quot;,&quot;reactants&quot;:[[&quot;U&quot;,1]],&quot;products&quot;:[[&quot;U&quot;,1],[&quot;S&quot;,1]],&quot;rate&quot;:[&quot;k_clock&quot;,9.6],&quot;motif&quot;:&quot;unbound clock&quot;},{&quot;id&quot;:&quot;idle_bind_1&quot;,&quot;reactants&quot;:[[&quot;R&quot;,1],[&quot;L1&quot;,1]],&quot;products&quot;:[[&quot;RL1&quot;,1],[&quot;L1&quot;,1]],&quot;rate&quot;:[&quot;k_on_1&quot;,4e-07],&quot;motif&quot;:&quot;idle receptor&quot;},{&quot;id&quot;:&quot;idle_unbind_1&quot;,&quot;reactants&quot;:[[&quot;RL1&quot;,1]],&quot;products&quot;:[[&quot;R&quot;,1]],&quot;rate&quot;:[&quot;k_off_1&quot;,16.0],&quot;motif&quot;:&quot;idle receptor&quot;},{&quot;id&quot;:&quot;bind_1&quot;,&quot;reactants&quot;:[[&quot;U&quot;,1],[&quot;L1&quot;,1]],&quot;products&quot;:[[&quot;B1_0&quot;,1],[&quot;L1&quot;,1]],&quot;rate&quot;:[&quot;k_on_1&quot;,4e-07],&quot;motif&quot;:&quot;binding&quot;},{&quot;id&quot;:&quot;unbind_1_0&quot;,&quot;reactants&quot;:[[&quot;B1_0&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1],[&quot;D1&quot;,1]],&quot;rate&quot;:[&quot;k_off_1&quot;,16.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;step_1_1&quot;,&quot;reactants&quot;:[[&quot;B1_0&quot;,1]],&quot;products&quot;:[[&quot;B1_1&quot;,1]],&quot;rate&quot;:[&quot;k_step_1&quot;,10.666666666666666],&quot;motif&quot;:&quot;proofreading&quot;},{&quot;id&quot;:&quot;unbind_1_1&quot;,&quot;reactants&quot;:[[&quot;B1_1&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1],[&quot;D1&quot;,1]],&quot;rate&quot;:[&quot;k_off_1&quot;,16.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;step_1_2&quot;,&quot;reactants&quot;:[[&quot;B1_1&quot;,1]],&quot;products&quot;:[[&quot;B1_2&quot;,1],[&quot;D2&quot;,1]],&quot;rate&quot;:[&quot;k_step_2&quot;,10.666666666666666],&quot;motif&quot;:&quot;proofreading&quot;},{&quot;id&quot;:&quot;unbind_1_2&quot;,&quot;reactants&quot;:[[&quot;B1_2&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1]],&quot;rate&quot;:[&quot;k_off_1&quot;,16.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;idle_bind_2&quot;,&quot;reactants&quot;:[[&quot;R&quot;,1],[&quot;L2&quot;,1]],&quot;products&quot;:[[&quot;RL2&quot;,1],[&quot;L2&quot;,1]],&quot;rate&quot;:[&quot;k_on_2&quot;,4e-07],&quot;motif&quot;:&quot;idle receptor&quot;},{&quot;id&quot;:&quot;idle_unbind_2&quot;,&quot;reactants&quot;:[[&quot;RL2&quot;,1]],&quot;products&quot;:[[&quot;R&quot;,1]],&quot;rate&quot;:[&quot;k_off_2&quot;,2.0],&quot;motif&quot;:&quot;idle receptor&quot;},{&quot;id&quot;:&quot;bind_2&quot;,&quot;reactants&quot;:[[&quot;U&quot;,1],[&quot;L2&quot;,1]],&quot;products&quot;:[[&quot;B2_0&quot;,1],[&quot;L2&quot;,1]],&quot;rate&quot;:[&quot;k_on_2&quot;,4e-07],&quot;motif&quot;:&quot;binding&quot;},{&quot;id&quot;:&quot;unbind_2_0&quot;,&quot;reactants&quot;:[[&quot;B2_0&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1],[&quot;D1&quot;,1]],&quot;rate&quot;:[&quot;k_off_2&quot;,2.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;step_2_1&quot;,&quot;reactants&quot;:[[&quot;B2_0&quot;,1]],&quot;products&quot;:[[&quot;B2_1&quot;,1]],&quot;rate&quot;:[&quot;k_step_1&quot;,10.666666666666666],&quot;motif&quot;:&quot;proofreading&quot;},{&quot;id&quot;:&quot;unbind_2_1&quot;,&quot;reactants&quot;:[[&quot;B2_1&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1],[&quot;D1&quot;,1]],&quot;rate&quot;:[&quot;k_off_2&quot;,2.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;step_2_2&quot;,&quot;reactants&quot;:[[&quot;B2_1&quot;,1]],&quot;products&quot;:[[&quot;B2_2&quot;,1],[&quot;D2&quot;,1]],&quot;rate&quot;:[&quot;k_step_2&quot;,10.666666666666666],&quot;motif&quot;:&quot;proofreading&quot;},{&quot;id&quot;:&quot;unbind_2_2&quot;,&quot;reactants&quot;:[[&quot;B2_2&quot;,1]],&quot;products&quot;:[[&quot;spent&quot;,1]],&quot;rate&quot;:[&quot;k_off_2&quot;,2.0],&quot;motif&quot;:&quot;report&quot;},{&quot;id&quot;:&quot;weigh_D1_for_1_down&quot;,&quot;reactants&quot;:[[&quot;D1_for_1&quot;,1]],&quot;products&quot;:[[&quot;P1&quot;,6]],&quot;rate&quot;:[&quot;k_D1_for_1_down&quot;,44.1123],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;weigh_D1_for_1_up&quot;,&quot;reactants&quot;:[[&quot;D1_for_1&quot;,1]],&quot;products&quot;:[[&quot;P1&quot;,7]],&quot;rate&quot;:[&quot;k_D1_for_1_up&quot;,55.8877],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;weigh_D1_for_2_down&quot;,&quot;reactants&quot;:[[&quot;D1_for_2&quot;,1]],&quot;products&quot;:[[&quot;N2&quot;,1]],&quot;rate&quot;:[&quot;k_D1_for_2_down&quot;,46.0321],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;weigh_D1_for_2_up&quot;,&quot;reactants&quot;:[[&quot;D1_for_2&quot;,1]],&quot;products&quot;:[[&quot;N2&quot;,2]],&quot;rate&quot;:[&quot;k_D1_for_2_up&quot;,53.9679],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;relay_D1&quot;,&quot;reactants&quot;:[[&quot;D1&quot;,1]],&quot;products&quot;:[[&quot;D1_for_1&quot;,1],[&quot;D1_for_2&quot;,1]],&quot;rate&quot;:[&quot;k_relay_D1&quot;,100.0],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;weigh_D2_for_1_down&quot;,&quot;reactants&quot;:[[&quot;D2_for_1&quot;,1]],&quot;products&quot;:[[&quot;N1&quot;,2]],&quot;rate&quot;:[&quot;k_D2_for_1_down&quot;,30.9836],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;weigh_D2_for_1_up&quot;,&quot;reactants&quot;:[[&quot;D2_for_1&quot;,1]],&quot;products&quot;:[[&quot;N1&quot;,3]],&quot;rate&quot;:[&quot;k_D2_for_1_up&quot;,69.0164],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;weigh_D2_for_2_down&quot;,&quot;reactants&quot;:[[&quot;D2_for_2&quot;,1]],&quot;products&quot;:[[&quot;P2&quot;,8]],&quot;rate&quot;:[&quot;k_D2_for_2_down&quot;,91.6685],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;weigh_D2_for_2_up&quot;,&quot;reactants&quot;:[[&quot;D2_for_2&quot;,1]],&quot;products&quot;:[[&quot;P2&quot;,9]],&quot;rate&quot;:[&quot;k_D2_for_2_up&quot;,8.3315],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;relay_D2&quot;,&quot;reactants&quot;:[[&quot;D2&quot;,1]],&quot;products&quot;:[[&quot;D2_for_1&quot;,1],[&quot;D2_for_2&quot;,1]],&quot;rate&quot;:[&quot;k_relay_D2&quot;,100.0],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;relay_S&quot;,&quot;reactants&quot;:[[&quot;S&quot;,1]],&quot;products&quot;:[[&quot;N1&quot;,1],[&quot;N2&quot;,1]],&quot;rate&quot;:[&quot;k_relay_S&quot;,100.0],&quot;motif&quot;:&quot;weighted sum&quot;},{&quot;id&quot;:&quot;cancel_1&quot;,&quot;reactants&quot;:[[&quot;P1&quot;,1],[&quot;N1&quot;,1]],&quot;products&quot;:[],&quot;rate&quot;:[&quot;k_cancel_1&quot;,0.003171],&quot;motif&quot;:&quot;comparator&quot;},{&quot;id&quot;:&quot;set_1&quot;,&quot;reactants&quot;:[[&quot;P1&quot;,1],[&quot;bit1_off&quot;,1]],&quot;products&quot;:[[&quot;bit1_on&quot;,1]],&quot;rate&quot;:[&quot;k_set_1&quot;,0.003171],&quot;motif&quot;:&quot;latch&quot;},{&quot;id&quot;:&quot;unset_1&quot;,&quot;reactants&quot;:[[&quot;N1&quot;,1],[&quot;bit1_on&quot;,1]],&quot;products&quot;:[[&quot;bit1_off&quot;,1]],&quot;rate&quot;:[&quot;k_unset_1&quot;,0.003171],&quot;motif&quot;:&quot;latch&quot;},{&quot;id&quot;:&quot;cancel_2&quot;,&quot;reactants&quot;:[[&quot;P2&quot;,1],[&quot;N2&quot;,1]],&quot;products&quot;:[],&quot;rate&quot;:[&quot;k_cancel_2&quot;,0.003171],&quot;motif&quot;:&quot;comparator&quot;},{&quot;id&quot;:&quot;set_2&quot;,&quot;reactants&quot;:[[&quot;P2&quot;,1],[&quot;bit2_off&quot;,1]],&quot;products&quot;:[[&quot;bit2_on&quot;,1]],&quot;rate&quot;:[&quot;k_set_2&quot;,0.003171],&quot;motif&quot;:&quot;latch&quot;},{&quot;id&quot;:&quot;unset_2&quot;,&quot;reactants&quot;:[[&quot;N2&quot;,1],[&quot;bit2_on&quot;,1]],&quot;products&quot;:[[&quot;bit2_off&quot;,1]],&quot;rate&quot;:[&quot;k_unset_2&quot;,0.003171],&quot;motif&quot;:&quot;latch&quot;}],&quot;compartments&quot;:[[&quot;cell&quot;,5.235987755982989e-13],[&quot;medium&quot;,4.1513476679346165e-10]]}}}
</crnadm:record>
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
        <rdf:Description rdf:about="#COPASI0">
          <dcterms:created rdf:parseType="Resource">
            <dcterms:W3CDTF>2026-12-21T14:59:26Z</dcterms:W3CDTF>
          </dcterms:created>
          <dcterms:modified rdf:parseType="Resource">
            <dcterms:W3CDTF>2026-12-21T14:59:26Z</dcterms:W3CDTF>
          </dcterms:modified>
        </rdf:Description>
      </rdf:RDF>
      <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
        <rdf:RDF xmlns:dcterms="http://purl.org/dc/terms/" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
          <rdf:Description rdf:about="#COPASI0">
            <dcterms:created>
              <rdf:Description>
                <dcterms:W3CDTF>2026-12-21T14:59:26Z</dcterms:W3CDTF>
              </rdf:Description>
            </dcterms:created>
          </rdf:Description>
        </rdf:RDF>
      </copasi:COPASI>
    </annotation>
    <listOfFunctionDefinitions>
      <functionDefinition id="Function_for_arm" name="Function for arm">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> A </ci>
            </bvar>
            <bvar>
              <ci> R </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_arm </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_arm </ci>
              <ci> R </ci>
              <ci> A </ci>
              <ci> cell </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_idle_bind_1" name="Function for idle_bind_1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> L1 </ci>
            </bvar>
            <bvar>
              <ci> R </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_on_1 </ci>
            </bvar>
            <bvar>
              <ci> medium </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_on_1 </ci>
              <ci> R </ci>
              <ci> cell </ci>
              <ci> L1 </ci>
              <ci> medium </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_bind_1" name="Function for bind_1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> L1 </ci>
            </bvar>
            <bvar>
              <ci> U </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_on_1 </ci>
            </bvar>
            <bvar>
              <ci> medium </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_on_1 </ci>
              <ci> U </ci>
              <ci> cell </ci>
              <ci> L1 </ci>
              <ci> medium </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_idle_bind_2" name="Function for idle_bind_2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> L2 </ci>
            </bvar>
            <bvar>
              <ci> R </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_on_2 </ci>
            </bvar>
            <bvar>
              <ci> medium </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_on_2 </ci>
              <ci> R </ci>
              <ci> cell </ci>
              <ci> L2 </ci>
              <ci> medium </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_bind_2" name="Function for bind_2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> L2 </ci>
            </bvar>
            <bvar>
              <ci> U </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_on_2 </ci>
            </bvar>
            <bvar>
              <ci> medium </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_on_2 </ci>
              <ci> U </ci>
              <ci> cell </ci>
              <ci> L2 </ci>
              <ci> medium </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_cancel_1" name="Function for cancel_1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> N1 </ci>
            </bvar>
            <bvar>
              <ci> P1 </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_cancel_1 </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_cancel_1 </ci>
              <ci> P1 </ci>
              <ci> N1 </ci>
              <ci> cell </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_set_1" name="Function for set_1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> P1 </ci>
            </bvar>
            <bvar>
              <ci> bit1_off </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_set_1 </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_set_1 </ci>
              <ci> P1 </ci>
              <ci> bit1_off </ci>
              <ci> cell </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_unset_1" name="Function for unset_1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> N1 </ci>
            </bvar>
            <bvar>
              <ci> bit1_on </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_unset_1 </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_unset_1 </ci>
              <ci> N1 </ci>
              <ci> bit1_on </ci>
              <ci> cell </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_cancel_2" name="Function for cancel_2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> N2 </ci>
            </bvar>
            <bvar>
              <ci> P2 </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_cancel_2 </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_cancel_2 </ci>
              <ci> P2 </ci>
              <ci> N2 </ci>
              <ci> cell </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_set_2" name="Function for set_2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> P2 </ci>
            </bvar>
            <bvar>
              <ci> bit2_off </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_set_2 </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_set_2 </ci>
              <ci> P2 </ci>
              <ci> bit2_off </ci>
              <ci> cell </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
      <functionDefinition id="Function_for_unset_2" name="Function for unset_2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <lambda>
            <bvar>
              <ci> N2 </ci>
            </bvar>
            <bvar>
              <ci> bit2_on </ci>
            </bvar>
            <bvar>
              <ci> cell </ci>
            </bvar>
            <bvar>
              <ci> k_unset_2 </ci>
            </bvar>
            <apply>
              <times/>
              <ci> k_unset_2 </ci>
              <ci> N2 </ci>
              <ci> bit2_on </ci>
              <ci> cell </ci>
            </apply>
          </lambda>
        </math>
      </functionDefinition>
    </listOfFunctionDefinitions>
    <listOfUnitDefinitions>
      <unitDefinition id="length" name="length">
        <listOfUnits>
          <unit kind="metre" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="area" name="area">
        <listOfUnits>
          <unit kind="metre" exponent="2" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="volume" name="volume">
        <listOfUnits>
          <unit kind="litre" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="time" name="time">
        <listOfUnits>
          <unit kind="second" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="substance" name="substance">
        <listOfUnits>
          <unit kind="item" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="unit_0" name="s">
        <listOfUnits>
          <unit kind="second" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="unit_1" name="1">
        <listOfUnits>
          <unit kind="dimensionless" exponent="0" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="unit_2" name="#">
        <listOfUnits>
          <unit kind="item" exponent="1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="unit_3" name="1/(s*#)">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
          <unit kind="item" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
      <unitDefinition id="unit_4" name="1/s">
        <listOfUnits>
          <unit kind="second" exponent="-1" scale="0" multiplier="1"/>
        </listOfUnits>
      </unitDefinition>
    </listOfUnitDefinitions>
    <listOfCompartments>
      <compartment metaid="COPASI1" id="cell" name="cell" spatialDimensions="3" size="5.23598775598299e-13" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI1">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000290"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI1">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000290"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </compartment>
      <compartment metaid="COPASI2" id="medium" name="medium" spatialDimensions="3" size="4.15134766793462e-10" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI2">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000290"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI2">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000290"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </compartment>
    </listOfCompartments>
    <listOfSpecies>
      <species metaid="COPASI3" id="R" name="R: free receptor" compartment="cell" initialConcentration="190985931710274" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI3">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI3">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI4" id="U" name="U: armed receptor" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI4">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI4">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI5" id="spent" name="spent: receptor that has reported" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI5">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI5">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI6" id="A" name="A: activator" compartment="cell" initialConcentration="3.81971863420549e+17" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI6">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI6">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI7" id="S" name="S: clock tick" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI7">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI7">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI8" id="L1" name="L1" compartment="medium" initialConcentration="2.408856304e+16" boundaryCondition="true" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI8">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000247"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI8">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000247"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI9" id="RL1" name="RL1: idle receptor holding L1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI9">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI9">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI10" id="B1_0" name="B1_0: receptor holding L1, step 0" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI10">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI10">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI11" id="B1_1" name="B1_1: receptor holding L1, step 1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI11">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI11">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI12" id="B1_2" name="B1_2: receptor holding L1, step 2" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI12">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI12">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI13" id="L2" name="L2" compartment="medium" initialConcentration="4.817712608e+15" boundaryCondition="true" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI13">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000247"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI13">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000247"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI14" id="RL2" name="RL2: idle receptor holding L2" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI14">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI14">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI15" id="B2_0" name="B2_0: receptor holding L2, step 0" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI15">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI15">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI16" id="B2_1" name="B2_1: receptor holding L2, step 1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI16">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI16">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI17" id="B2_2" name="B2_2: receptor holding L2, step 2" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI17">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000297"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI17">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000297"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI18" id="D1" name="D1: report of bound-time bin 1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI18">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI18">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI19" id="D2" name="D2: report of bound-time bin 2" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI19">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI19">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI20" id="D1_for_1" name="D1_for_1: D1, for comparator 1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI20">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI20">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI21" id="D1_for_2" name="D1_for_2: D1, for comparator 2" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI21">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI21">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI22" id="D2_for_1" name="D2_for_1: D2, for comparator 1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI22">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI22">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI23" id="D2_for_2" name="D2_for_2: D2, for comparator 2" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI23">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI23">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI24" id="P1" name="P1: token for 1, comparator 1" compartment="cell" initialConcentration="381971863420549" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI24">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI24">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI25" id="N1" name="N1: token for 0, comparator 1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI25">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI25">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI26" id="bit1_on" name="bit1_on: bit 1 reads 1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI26">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI26">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI27" id="bit1_off" name="bit1_off: bit 1 reads 0" compartment="cell" initialConcentration="765853586158200" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI27">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI27">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI28" id="P2" name="P2: token for 1, comparator 2" compartment="cell" initialConcentration="381971863420549" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI28">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI28">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI29" id="N2" name="N2: token for 0, comparator 2" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI29">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI29">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI30" id="bit2_on" name="bit2_on: bit 2 reads 1" compartment="cell" initialConcentration="0" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI30">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI30">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
      <species metaid="COPASI31" id="bit2_off" name="bit2_off: bit 2 reads 0" compartment="cell" initialConcentration="765853586158200" boundaryCondition="false" constant="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI31">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000240"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI31">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000240"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </species>
    </listOfSpecies>
    <listOfParameters>
      <parameter metaid="COPASI32" id="decision_time" name="decision_time" value="13" units="unit_0" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>when to read the reporters</p>
          </body>
        </notes>
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI32">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000002"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI32">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000002"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI33" id="send_bit1" name="send_bit1" value="1" units="unit_1" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>the bit to send, 0 or 1</p>
          </body>
        </notes>
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI33">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000002"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI33">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000002"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI34" id="L1_bit0" name="L1_bit0" value="2000000" units="unit_2" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>L1 in the medium for a 0</p>
          </body>
        </notes>
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI34">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000002"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI34">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000002"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI35" id="L1_bit1" name="L1_bit1" value="10000000" units="unit_2" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>L1 in the medium for a 1</p>
          </body>
        </notes>
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI35">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000002"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI35">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000002"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI36" id="send_bit2" name="send_bit2" value="0" units="unit_1" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>the bit to send, 0 or 1</p>
          </body>
        </notes>
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI36">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000002"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI36">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000002"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI37" id="L2_bit0" name="L2_bit0" value="2000000" units="unit_2" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>L2 in the medium for a 0</p>
          </body>
        </notes>
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI37">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000002"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI37">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000002"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI38" id="L2_bit1" name="L2_bit1" value="10000000" units="unit_2" constant="true">
        <notes>
          <body xmlns="http://www.w3.org/1999/xhtml">
            <p>L2 in the medium for a 1</p>
          </body>
        </notes>
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI38">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000002"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI38">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000002"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI39" id="k_arm" name="k_arm" value="0.003171" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI39">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI39">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI40" id="k_clock" name="k_clock" value="9.6" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI40">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI40">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI41" id="k_on_1" name="k_on_1" value="4e-07" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI41">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI41">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI42" id="k_off_1" name="k_off_1" value="16" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI42">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI42">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI43" id="k_step_1" name="k_step_1" value="10.6666666666667" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI43">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI43">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI44" id="k_step_2" name="k_step_2" value="10.6666666666667" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI44">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI44">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI45" id="k_on_2" name="k_on_2" value="4e-07" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI45">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI45">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI46" id="k_off_2" name="k_off_2" value="2" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI46">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI46">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI47" id="k_D1_for_1_down" name="k_D1_for_1_down" value="44.1123" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI47">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI47">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI48" id="k_D1_for_1_up" name="k_D1_for_1_up" value="55.8877" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI48">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI48">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI49" id="k_D1_for_2_down" name="k_D1_for_2_down" value="46.0321" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI49">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI49">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI50" id="k_D1_for_2_up" name="k_D1_for_2_up" value="53.9679" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI50">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI50">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI51" id="k_relay_D1" name="k_relay_D1" value="100" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI51">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI51">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI52" id="k_D2_for_1_down" name="k_D2_for_1_down" value="30.9836" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI52">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI52">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI53" id="k_D2_for_1_up" name="k_D2_for_1_up" value="69.0164" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI53">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI53">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI54" id="k_D2_for_2_down" name="k_D2_for_2_down" value="91.6685" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI54">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI54">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI55" id="k_D2_for_2_up" name="k_D2_for_2_up" value="8.3315" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI55">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI55">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI56" id="k_relay_D2" name="k_relay_D2" value="100" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI56">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI56">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI57" id="k_relay_S" name="k_relay_S" value="100" units="unit_4" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI57">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI57">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI58" id="k_cancel_1" name="k_cancel_1" value="0.003171" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI58">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI58">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI59" id="k_set_1" name="k_set_1" value="0.003171" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI59">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI59">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI60" id="k_unset_1" name="k_unset_1" value="0.003171" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI60">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI60">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI61" id="k_cancel_2" name="k_cancel_2" value="0.003171" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI61">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI61">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI62" id="k_set_2" name="k_set_2" value="0.003171" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI62">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI62">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
      <parameter metaid="COPASI63" id="k_unset_2" name="k_unset_2" value="0.003171" units="unit_3" constant="true">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI63">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000009"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI63">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000009"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
      </parameter>
    </listOfParameters>
    <listOfInitialAssignments>
      <initialAssignment symbol="L1">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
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
            <ci> medium </ci>
          </apply>
        </math>
      </initialAssignment>
      <initialAssignment symbol="L2">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <divide/>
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
            <ci> medium </ci>
          </apply>
        </math>
      </initialAssignment>
    </listOfInitialAssignments>
    <listOfReactions>
      <reaction metaid="COPASI64" id="arm" name="arm" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI64">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI64">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="R" stoichiometry="1"/>
          <speciesReference species="A" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="U" stoichiometry="1"/>
          <speciesReference species="A" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <apply>
                <ci> Function_for_arm </ci>
                <ci> A </ci>
                <ci> R </ci>
                <ci> cell </ci>
                <ci> k_arm </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI65" id="idle_bind_1" name="idle_bind_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI65">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI65">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="R" stoichiometry="1"/>
          <speciesReference species="L1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="RL1" stoichiometry="1"/>
          <speciesReference species="L1" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <ci> Function_for_idle_bind_1 </ci>
              <ci> L1 </ci>
              <ci> R </ci>
              <ci> cell </ci>
              <ci> k_on_1 </ci>
              <ci> medium </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI66" id="idle_unbind_1" name="idle_unbind_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI66">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI66">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="RL1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="R" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_off_1 </ci>
              <ci> RL1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI67" id="bind_1" name="bind_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI67">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000177"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI67">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000177"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="U" stoichiometry="1"/>
          <speciesReference species="L1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B1_0" stoichiometry="1"/>
          <speciesReference species="L1" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <ci> Function_for_bind_1 </ci>
              <ci> L1 </ci>
              <ci> U </ci>
              <ci> cell </ci>
              <ci> k_on_1 </ci>
              <ci> medium </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI68" id="unbind_1_0" name="unbind_1_0" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI68">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000180"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI68">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000180"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B1_0" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1"/>
          <speciesReference species="D1" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_off_1 </ci>
              <ci> B1_0 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI69" id="step_1_1" name="step_1_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI69">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI69">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B1_0" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B1_1" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_step_1 </ci>
              <ci> B1_0 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI70" id="unbind_1_1" name="unbind_1_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI70">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000180"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI70">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000180"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B1_1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1"/>
          <speciesReference species="D1" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_off_1 </ci>
              <ci> B1_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI71" id="step_1_2" name="step_1_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI71">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI71">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B1_1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B1_2" stoichiometry="1"/>
          <speciesReference species="D2" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_step_2 </ci>
              <ci> B1_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI72" id="unbind_1_2" name="unbind_1_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI72">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000180"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI72">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000180"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B1_2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_off_1 </ci>
              <ci> B1_2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI73" id="idle_bind_2" name="idle_bind_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI73">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI73">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="R" stoichiometry="1"/>
          <speciesReference species="L2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="RL2" stoichiometry="1"/>
          <speciesReference species="L2" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <ci> Function_for_idle_bind_2 </ci>
              <ci> L2 </ci>
              <ci> R </ci>
              <ci> cell </ci>
              <ci> k_on_2 </ci>
              <ci> medium </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI74" id="idle_unbind_2" name="idle_unbind_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI74">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI74">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="RL2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="R" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_off_2 </ci>
              <ci> RL2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI75" id="bind_2" name="bind_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI75">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000177"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI75">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000177"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="U" stoichiometry="1"/>
          <speciesReference species="L2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B2_0" stoichiometry="1"/>
          <speciesReference species="L2" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <ci> Function_for_bind_2 </ci>
              <ci> L2 </ci>
              <ci> U </ci>
              <ci> cell </ci>
              <ci> k_on_2 </ci>
              <ci> medium </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI76" id="unbind_2_0" name="unbind_2_0" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI76">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000180"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI76">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000180"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B2_0" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1"/>
          <speciesReference species="D1" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_off_2 </ci>
              <ci> B2_0 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI77" id="step_2_1" name="step_2_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI77">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI77">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B2_0" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B2_1" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_step_1 </ci>
              <ci> B2_0 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI78" id="unbind_2_1" name="unbind_2_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI78">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000180"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI78">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000180"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B2_1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1"/>
          <speciesReference species="D1" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_off_2 </ci>
              <ci> B2_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI79" id="step_2_2" name="step_2_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI79">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI79">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B2_1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="B2_2" stoichiometry="1"/>
          <speciesReference species="D2" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_step_2 </ci>
              <ci> B2_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI80" id="unbind_2_2" name="unbind_2_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI80">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000180"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI80">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000180"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="B2_2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="spent" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_off_2 </ci>
              <ci> B2_2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI81" id="weigh_D1_for_1_down" name="weigh_D1_for_1_down" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI81">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI81">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D1_for_1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P1" stoichiometry="6"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_D1_for_1_down </ci>
              <ci> D1_for_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI82" id="weigh_D1_for_1_up" name="weigh_D1_for_1_up" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI82">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI82">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D1_for_1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P1" stoichiometry="7"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_D1_for_1_up </ci>
              <ci> D1_for_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI83" id="weigh_D1_for_2_down" name="weigh_D1_for_2_down" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI83">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI83">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D1_for_2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="N2" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_D1_for_2_down </ci>
              <ci> D1_for_2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI84" id="weigh_D1_for_2_up" name="weigh_D1_for_2_up" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI84">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI84">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D1_for_2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="N2" stoichiometry="2"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_D1_for_2_up </ci>
              <ci> D1_for_2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI85" id="relay_D1" name="relay_D1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI85">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI85">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="D1_for_1" stoichiometry="1"/>
          <speciesReference species="D1_for_2" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_relay_D1 </ci>
              <ci> D1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI86" id="weigh_D2_for_1_down" name="weigh_D2_for_1_down" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI86">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI86">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D2_for_1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="N1" stoichiometry="2"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_D2_for_1_down </ci>
              <ci> D2_for_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI87" id="weigh_D2_for_1_up" name="weigh_D2_for_1_up" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI87">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI87">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D2_for_1" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="N1" stoichiometry="3"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_D2_for_1_up </ci>
              <ci> D2_for_1 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI88" id="weigh_D2_for_2_down" name="weigh_D2_for_2_down" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI88">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI88">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D2_for_2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P2" stoichiometry="8"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_D2_for_2_down </ci>
              <ci> D2_for_2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI89" id="weigh_D2_for_2_up" name="weigh_D2_for_2_up" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI89">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI89">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D2_for_2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P2" stoichiometry="9"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_D2_for_2_up </ci>
              <ci> D2_for_2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI90" id="relay_D2" name="relay_D2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI90">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI90">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="D2" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="D2_for_1" stoichiometry="1"/>
          <speciesReference species="D2_for_2" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_relay_D2 </ci>
              <ci> D2 </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI91" id="relay_S" name="relay_S" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI91">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI91">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="N1" stoichiometry="1"/>
          <speciesReference species="N2" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <ci> k_relay_S </ci>
              <ci> S </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI92" id="cancel_1" name="cancel_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI92">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000179"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI92">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000179"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="P1" stoichiometry="1"/>
          <speciesReference species="N1" stoichiometry="1"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <apply>
                <ci> Function_for_cancel_1 </ci>
                <ci> N1 </ci>
                <ci> P1 </ci>
                <ci> cell </ci>
                <ci> k_cancel_1 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI93" id="set_1" name="set_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI93">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI93">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="P1" stoichiometry="1"/>
          <speciesReference species="bit1_off" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bit1_on" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <apply>
                <ci> Function_for_set_1 </ci>
                <ci> P1 </ci>
                <ci> bit1_off </ci>
                <ci> cell </ci>
                <ci> k_set_1 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI94" id="unset_1" name="unset_1" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI94">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI94">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="N1" stoichiometry="1"/>
          <speciesReference species="bit1_on" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bit1_off" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <apply>
                <ci> Function_for_unset_1 </ci>
                <ci> N1 </ci>
                <ci> bit1_on </ci>
                <ci> cell </ci>
                <ci> k_unset_1 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI95" id="cancel_2" name="cancel_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI95">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000179"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI95">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000179"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="P2" stoichiometry="1"/>
          <speciesReference species="N2" stoichiometry="1"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <apply>
                <ci> Function_for_cancel_2 </ci>
                <ci> N2 </ci>
                <ci> P2 </ci>
                <ci> cell </ci>
                <ci> k_cancel_2 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI96" id="set_2" name="set_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI96">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI96">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="P2" stoichiometry="1"/>
          <speciesReference species="bit2_off" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bit2_on" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <apply>
                <ci> Function_for_set_2 </ci>
                <ci> P2 </ci>
                <ci> bit2_off </ci>
                <ci> cell </ci>
                <ci> k_set_2 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction metaid="COPASI97" id="unset_2" name="unset_2" reversible="false">
        <annotation>
          <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" xmlns:vCard="http://www.w3.org/2001/vcard-rdf/3.0#" xmlns:bqbiol="http://biomodels.net/biology-qualifiers/" xmlns:bqmodel="http://biomodels.net/model-qualifiers/">
            <rdf:Description rdf:about="#COPASI97">
              <bqbiol:is>
                <rdf:Bag>
                  <rdf:li rdf:resource="urn:miriam:unknown:SBO:0000176"/>
                </rdf:Bag>
              </bqbiol:is>
            </rdf:Description>
          </rdf:RDF>
          <copasi:COPASI xmlns:copasi="http://www.copasi.org/static/sbml">
            <rdf:RDF xmlns:CopasiMT="http://www.copasi.org/RDF/MiriamTerms#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
              <rdf:Description rdf:about="#COPASI97">
                <CopasiMT:is rdf:resource="urn:miriam:unknown:SBO:0000176"/>
              </rdf:Description>
            </rdf:RDF>
          </copasi:COPASI>
        </annotation>
        <listOfReactants>
          <speciesReference species="N2" stoichiometry="1"/>
          <speciesReference species="bit2_on" stoichiometry="1"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="bit2_off" stoichiometry="1"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> cell </ci>
              <apply>
                <ci> Function_for_unset_2 </ci>
                <ci> N2 </ci>
                <ci> bit2_on </ci>
                <ci> cell </ci>
                <ci> k_unset_2 </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
  </model>
</sbml>
