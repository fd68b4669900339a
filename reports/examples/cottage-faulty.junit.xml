<?xml version='1.0' encoding='UTF-8'?>
<testsuites name="ifc-aac" tests="20" failures="4" errors="0" skipped="2">
  <testsuite name="sample_models/cottage-faulty.ifc" tests="20" failures="4" errors="0" skipped="2">
    <testcase classname="sample_models/cottage-faulty.ifc" name="pier-min-width: South 1 [c57f0b7a]" file="sample_models/cottage-faulty.ifc" line="237">
      <failure type="fail" message="A pier of 700 mm is 300 mm wide net of lintel seats; this wall needs 600 mm. It is also overloaded: 163.6 kN on a capacity of 66.6 kN, in a 700 mm pier, 1.85 m up (dead + 0.9 imposed + 1 snow).">South 1, Ground floor: A pier of 700 mm is 300 mm wide net of lintel seats; this wall needs 600 mm. It is also overloaded: 163.6 kN on a capacity of 66.6 kN, in a 700 mm pier, 1.85 m up (dead + 0.9 imposed + 1 snow).
demand 600 / capacity 300 mm = 2.00; sto-501, 6.2.11
Fix: It would pass with a pier 1200 mm wide. A concrete or steel post may take its place.</failure>
    </testcase>
    <testcase classname="sample_models/cottage-faulty.ifc" name="slab-bearing-depth: Slabs of Hollow-core planks: North planks 1 [120e86e2]" file="sample_models/cottage-faulty.ifc" line="1235">
      <failure type="fail" message="North planks 1 bears 80 mm on North 1; the least is 120 mm.">Slabs of Hollow-core planks: North planks 1, Ground floor: North planks 1 bears 80 mm on North 1; the least is 120 mm.
demand 120 / capacity 80 mm = 1.50; sto-501, 6.5.18
Fix: It would pass with a bearing of 120 mm.</failure>
    </testcase>
    <testcase classname="sample_models/cottage-faulty.ifc" name="min-density: AAC D400 B2.5 F100 on glue: East 2 [58f36b4c]" file="sample_models/cottage-faulty.ifc" line="1769">
      <failure type="fail" message="AAC D400 B2.5 F100 on glue is D400; wall blocks must be D500 or denser.">AAC D400 B2.5 F100 on glue: East 2, First floor: AAC D400 B2.5 F100 on glue is D400; wall blocks must be D500 or denser.
demand 500 / capacity 400 kg/m³ = 1.25; sto-501, 6.2.1
Fix: Use denser blocks, or another standard.</failure>
    </testcase>
    <testcase classname="sample_models/cottage-faulty.ifc" name="unsupported-element: Balcony screen [1eac415d]" file="sample_models/cottage-faulty.ifc" line="2401">
      <failure type="fail" message="Balcony screen has nothing under it: 7.1 kN does not reach the ground.">Balcony screen, First floor: Balcony screen has nothing under it: 7.1 kN does not reach the ground.
Fix: Model what carries it, join that file with --with, or say that it stands on the ground: [[elements]] on_ground = true</failure>
    </testcase>
    <testcase classname="sample_models/cottage-faulty.ifc" name="point-load-limit: South 1 [33bcffca]" file="sample_models/cottage-faulty.ifc" line="237">
      <skipped message="It does not stop the gate at --fail-on undetermined.">South 1, Ground floor: South 1 lintel 1 puts 53.4 kN on the wall; one beam may put 30 kN, pad or no pad.
demand 53.43 / capacity 30 kN = 1.78; sto-501, 6.5.21
Fix: Carry this end on a column, or share the load among more beams.</skipped>
    </testcase>
    <testcase classname="sample_models/cottage-faulty.ifc" name="eccentricity-limit: Lightly loaded outer walls (4 elements) [829e611e]" file="sample_models/cottage-faulty.ifc" line="1769">
      <skipped message="It does not stop the gate at --fail-on undetermined.">Lightly loaded outer walls (4 elements): Under wind, these walls have too little weight on them to act in compression. They hold by the flexural strength of the masonry, which this standard leaves to the general masonry code.
demand 0.01023 / capacity 0.12 MPa = 0.09; sto-501, 6.5.12
Fix: Confirm them in bending, or state the site's wind: [loads] wind_kpa and [site] terrain.</skipped>
    </testcase>
    <testcase classname="sample_models/cottage-faulty.ifc" name="density-strength-match" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="first-course-base" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="frost-grade" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="joint-type" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="lintel-bearing-depth" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="local-bearing" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="material-declared" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="material-grade" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="min-strength-class" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="movement-joint-spacing" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="plinth-overhang" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="settlement-joint" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="slab-line-load" />
    <testcase classname="sample_models/cottage-faulty.ifc" name="storey-limit" />
  </testsuite>
</testsuites>
