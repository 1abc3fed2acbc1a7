-- What goes wrong at the seam between a model and its host. The cases are those of traps.v.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.afesim.all;

entity traps is
end entity;

architecture bench of traps is
  constant TICK : time := std.env.resolution_limit;
  signal CK1, CK2, ADCCK, early, middle, late, initial_early, initial_late, RD, WRT : std_logic := '0';
  signal OE, PS : std_logic := '1';
  signal B, B_off_grid, port_bus, pulled_bus : std_logic_vector(15 downto 0) := (others => 'Z');
  signal B_at_once, latched : std_logic_vector(11 downto 0);
  signal green : real := 2.5;
  signal monitor : real;
  signal asked : integer := 0;

  procedure check(holds : boolean; what : string) is
  begin
    assert holds report "TRAP: " & what;
  end;
begin
  timed : entity work.vsp3200 generic map ("green.yaml", "logic TP0")
    port map (CK1 => CK1, CK2 => CK2, ADCCK => ADCCK, SD => B(8), B => B, GINP => green, TP0 => monitor);
  off_grid : entity work.vsp3200 generic map ("off-grid.yaml")
    port map (CK1 => CK1, CK2 => CK2, ADCCK => ADCCK, B => B_off_grid, GINP => green);
  at_once : entity work.vsp3000 generic map ("at-once.yaml")
    port map (CK1 => CK2, ADCCK => ADCCK, B => B_at_once, GINP => green);

  latched <= B_at_once when rising_edge(ADCCK);
  process (B) begin
    asked <= asked + 1 + violations("timed");
  end process;

  process
    variable rose : time;
  begin
    wait for 100 ns;
    check(B = (B'range => 'X'), "the bus is X before the first code");
    for pixel in 0 to 11 loop
      rose := now;
      ADCCK <= '1', '0' after 63 ns;
      CK1 <= '1' after 42 ns, '0' after 64 ns;
      CK2 <= '1' after 82 ns, '0' after 110 ns;
      green <= 2.5 after 42 ns, 2.0 + 0.25 * real(pixel mod 2) after 82 ns;
      wait for 126 ns;
    end loop;
    check(unsigned(B) = 21760, "the code");
    check(code("timed", 1, 2, 0) = 21760 and code("traps.TIMED", 1, 1, 0) = 11520, "the scoreboard");
    check(code("timed", 1, 3, 0) = -2, "a pixel still in the pipeline");
    check(monitor = 0.3515625, "an analog output");
    check(now - B'last_event = rose + 12 ns, "the output delay");
    check(now - B_at_once'last_event = rose + TICK, "no delay is one tick");
    check(unsigned(latched) = 1024 and unsigned(B_at_once) = 512, "a flip-flop takes the old code");
    check((now - B_off_grid'last_event - rose) / TICK = (5432100 - 1) / (1000000 / (1 ns / TICK)) + 1,
          "a delay between ticks");
    check(asked >= 3 and violations("timed") = 0, "calls from an output's change");
    wait;
  end process;

  middle <= early;
  late <= middle;
  initial_late <= initial_early;
  initial_early <= '1', '0' after 5 ns;
  early <= '1' after 100 ns;
  data_first : entity work.vsp3200 port map (SD => early, SCLK => late);
  clock_first : entity work.vsp3200 port map (SD => late, SCLK => early);
  at_zero : entity work.vsp3200 port map (CK1 => initial_late);

  process begin
    wait for 150 ns;
    check(violations("at_zero") = 0, "a level at time zero is no edge");
    check(violations("data_first", "tSD") = 1, "data a delta before its clock");
    check(violations("clock_first", "tSD") = 1, "data a delta after its clock");
    wait;
  end process;

  ported : entity work.vsp3200 port map (OE => OE, PS => PS, RD => RD, WRT => WRT, B => port_bus);
  pulled : entity work.vsp3200 port map (OE => OE, B => pulled_bus);
  pulled_bus <= (others => 'H');

  process begin
    wait for 200 ns;
    check(port_bus = (port_bus'range => 'Z'), "the bus floats");
    port_bus <= "ZZZ101" & 10x"2A", "ZZZ101ZZZZZZZZZZ" after 150 ns, 16x"ZZZZ" after 300 ns;
    WRT <= '1' after 50 ns, '0' after 100 ns;
    RD <= '1' after 200 ns, '0' after 250 ns;
    PS <= '0' after 300 ns;
    OE <= '0' after 350 ns, '1' after 550 ns, '0' after 800 ns;
    wait for 250 ns;
    check(port_bus = "ZZZ101" & 10x"2A", "a register reads back");
    wait for 500 ns;
    check(violations("ported") = 0, "a clean hand-over");
    port_bus(0) <= '1';
    wait for 100 ns;
    check(violations("ported", "BUS_CONTENTION") = 1, "contention");
    check(violations("pulled") = 0, "a resistor does not contend");
    wait for 1 us;
    report "all traps tried";
    wait;
  end process;
end architecture;
