-- CK1 rises at 200 ns while CK2 is high, and nothing more happens to the part. The simulation ends
-- at 1.2 us, without a call of finish.
library ieee;
use ieee.std_logic_1164.all;

entity endings is
  generic (HOW : string := "idle");
end entity;

architecture bench of endings is
  signal CK1, CK2 : std_logic := '0';
begin
  afe : entity work.vsp3200 port map (CK1 => CK1, CK2 => CK2);
  CK2 <= '1' after 100 ns;
  CK1 <= '1' after 200 ns;

  process begin
    wait for 1200 ns;
    assert HOW /= "failure" severity failure;
    if HOW = "finish" then
      std.env.finish;
    elsif HOW = "stop-time" then
      wait for 1 ms;
    end if;
    wait;
  end process;
end architecture;
