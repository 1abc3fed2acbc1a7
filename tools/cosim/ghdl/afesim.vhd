-- afesim for GHDL: the package `afesim` for benches, and the calls that the parts' entities make.
-- The manual is docs/cosim/ghdl.md.
library ieee;
use ieee.std_logic_1164.all;

package afesim_foreign is
  -- A pointer. A function cannot take an access type, and GHDL passes a physical one in 64 bits.
  type host_t is range 0 to 2**62 units address; end units;
  type wires_t is array (63 downto 0) of std_ulogic;
  type exchange_t is record
    seen, drive : wires_t;
    delay : time;
    flags : integer;
  end record;
  type message_t is record
    text : string(1 to 32768);
    length, level : integer;
  end record;

  constant DRIVE_FLAG : integer := 1;
  constant VOLTS_FLAG : integer := 2;
  constant MESSAGE_FLAG : integer := 8;
  constant STOP_FLAG : integer := 16;

  impure function open_host(part, path, config, connected : string; one_ms : time) return host_t;
  attribute foreign of open_host : function is "VHPIDIRECT libafesim_cosim.so.0 afesim_ghdl_open";
  procedure connect(host : host_t; pin : string);
  attribute foreign of connect : procedure is "VHPIDIRECT libafesim_cosim.so.0 afesim_ghdl_connect";
  impure function find(path : string) return host_t;
  attribute foreign of find : function is "VHPIDIRECT libafesim_cosim.so.0 afesim_ghdl_find";
  procedure step(host : host_t; moment : time; exchange : inout exchange_t);
  attribute foreign of step : procedure is "VHPIDIRECT libafesim_cosim.so.0 afesim_ghdl_step";
  procedure advance(host : host_t; moment : time);
  attribute foreign of advance : procedure is "VHPIDIRECT libafesim_cosim.so.0 afesim_cosim_advance";
  procedure set_volts(host : host_t; moment : time; number : integer; volts : real);
  attribute foreign of set_volts : procedure is "VHPIDIRECT libafesim_cosim.so.0 afesim_cosim_set_volts";
  impure function get_volts(host : host_t; number : integer) return real;
  attribute foreign of get_volts : function is "VHPIDIRECT libafesim_cosim.so.0 afesim_cosim_get_volts";
  procedure message(host : host_t; copy : inout message_t);
  attribute foreign of message : procedure is "VHPIDIRECT libafesim_cosim.so.0 afesim_ghdl_message";
  impure function count(host : host_t; rule : string) return integer;
  attribute foreign of count : function is "VHPIDIRECT libafesim_cosim.so.0 afesim_ghdl_violations";
  impure function code_at(host : host_t; channel, x, y : integer) return integer;
  attribute foreign of code_at : function is "VHPIDIRECT libafesim_cosim.so.0 afesim_ghdl_code";
  impure function conclude(host : host_t) return boolean;
  attribute foreign of conclude : function is "VHPIDIRECT libafesim_cosim.so.0 afesim_cosim_finish";

  function has(flags, flag : integer) return boolean;
  procedure report_messages(host : host_t);
end package;

package body afesim_foreign is
  -- VHDL asks for bodies, but GHDL calls the library in their place.
  impure function open_host(part, path, config, connected : string; one_ms : time) return host_t is
  begin report "afesim needs GHDL's VHPIDIRECT" severity failure; return 0 address; end;
  procedure connect(host : host_t; pin : string) is begin end;
  impure function find(path : string) return host_t is begin return 0 address; end;
  procedure step(host : host_t; moment : time; exchange : inout exchange_t) is begin end;
  procedure advance(host : host_t; moment : time) is begin end;
  procedure set_volts(host : host_t; moment : time; number : integer; volts : real) is begin end;
  impure function get_volts(host : host_t; number : integer) return real is begin return 0.0; end;
  procedure message(host : host_t; copy : inout message_t) is begin end;
  impure function count(host : host_t; rule : string) return integer is begin return 0; end;
  impure function code_at(host : host_t; channel, x, y : integer) return integer is begin return 0; end;
  impure function conclude(host : host_t) return boolean is begin return false; end;

  function has(flags, flag : integer) return boolean is
  begin
    return (flags / flag) mod 2 = 1;
  end;

  procedure report_messages(host : host_t) is
    variable copy : message_t;
  begin
    loop
      message(host, copy);
      exit when copy.length = 0;
      report copy.text(1 to copy.length) severity severity_level'val(copy.level);
    end loop;
  end;
end package body;

use work.afesim_foreign.all;

-- An instance is named by its label, or by as much of its path as tells it apart: "left.afe".
package afesim is
  -- The violations so far that fail the run, or those of one rule.
  impure function violations(instance : string; rule : string := "") return integer;
  -- The code for active pixel x of active line y: -1 if it is X, -2 if it has not come.
  impure function code(instance : string; channel, x, y : integer) return integer;
  -- Ends the part's run now, reports its summary, and returns whether it passed.
  impure function finish(instance : string) return boolean;
end package;

package body afesim is
  impure function up_to_date(instance : string) return host_t is
    constant host : host_t := find(instance);
  begin
    assert host /= 0 address report "afesim: no single part is called " & instance severity failure;
    advance(host, now);
    return host;
  end;

  impure function violations(instance : string; rule : string := "") return integer is
  begin
    return count(up_to_date(instance), rule);
  end;

  impure function code(instance : string; channel, x, y : integer) return integer is
  begin
    return code_at(up_to_date(instance), channel, x, y);
  end;

  impure function finish(instance : string) return boolean is
    constant host : host_t := up_to_date(instance);
    constant passed : boolean := conclude(host);
  begin
    report_messages(host);
    return passed;
  end;
end package body;
