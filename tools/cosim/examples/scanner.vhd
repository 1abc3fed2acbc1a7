-- A VSP3200 scanner controller. It configures the part over the serial port, measures a dark line,
-- corrects each colour's offset, and then scans. The bus carries bytes, so only B(15:8) is wired.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity scanner is
  generic (
    WIDTH : positive := 64;  -- a power of two
    LINES : positive := 32;
    BLACK : natural := 1024; -- the code that calibration gives the dark
    BUG : natural := 0       -- 1: CK2 too early; 2: bytes swapped; 3: latency off by one
  );
  port (
    clk : in std_logic; -- 80 MHz
    reset : in std_logic;

    ADCCK, CK1, CK2, SCLK, SD, WRT : out std_logic := '0';
    B : in std_logic_vector(7 downto 0);

    valid : out boolean := false; -- for one clock: a code of the picture; red, green and blue in turn
    code : out unsigned(15 downto 0) := (others => '0');
    done : out boolean
  );
end entity;

architecture rtl of scanner is
  constant CK2_FALL : natural := 26 - 2 * boolean'pos(BUG = 1);
  constant LATENCY : natural := 8 + boolean'pos(BUG = 3);
  constant DEMUX : unsigned(9 downto 0) := 10x"080";
  constant FIRST_OFFSET : unsigned(9 downto 0) := 10x"220";

  type state_t is (CONFIGURE, DARK, DRAIN_DARK, CALIBRATE, SCAN, DRAIN, FINISHED);
  type sums_t is array (1 to 3) of unsigned(31 downto 0);

  signal state : state_t := CONFIGURE;
  signal step : natural range 0 to 29 := 0;
  signal sampling : boolean := false;   -- this pixel has CK1 and CK2
  signal converting : boolean := false; -- the pixel before it had
  signal in_flight : boolean_vector(LATENCY downto 0) := (others => false);
  signal first_byte : std_logic_vector(7 downto 0);
  signal arrived : boolean := false;
  signal sums : sums_t := (others => (others => '0'));
  signal address : natural range 0 to 3 := 0; -- CONFIG, then the three offsets
  signal bits_sent : natural range 0 to 13 := 0;
  signal pixels_left : natural range 0 to WIDTH * LINES := 0;
begin
  done <= state = FINISHED;

  -- A pixel is 30 steps of 12.5 ns, and three conversions.
  clocks : process (clk) begin
    if rising_edge(clk) then
      step <= 0 when step = 29 else step + 1;
      ADCCK <= '1' when step mod 10 < 5 else '0';
      CK1 <= '1' when sampling and step >= 6 and step < 11 else '0';
      CK2 <= '1' when sampling and step >= 20 and step < CK2_FALL else '0';
    end if;
  end process;

  -- A code is driven LATENCY clocks after its conversion, and latched at the next.
  capture : process (clk) begin
    if rising_edge(clk) then
      if step = 29 then
        converting <= sampling;
      elsif step mod 10 = 5 then
        first_byte <= B;
      elsif step mod 10 = 0 then
        in_flight <= in_flight(LATENCY - 1 downto 0) & converting;
        code <= unsigned(B) & unsigned(first_byte) when BUG = 2 else unsigned(first_byte) & unsigned(B);
      end if;
      arrived <= step mod 10 = 0 and in_flight(LATENCY) and state < CALIBRATE;
      valid <= step mod 10 = 0 and in_flight(LATENCY) and state > CALIBRATE;
    end if;
  end process;

  -- Three sums in a ring.
  measure : process (clk) begin
    if rising_edge(clk) then
      if reset = '1' then
        sums <= (others => (others => '0'));
      elsif arrived then
        sums <= (sums(2), sums(3), sums(1) + code);
      end if;
    end if;
  end process;

  -- A bit for each pixel, and then WRT. One offset step is 32 codes.
  serial_port : process (clk)
    variable word : unsigned(12 downto 0);
    variable writing, strobe : boolean;
  begin
    if rising_edge(clk) then
      word(12 downto 10) := to_unsigned(address, 3);
      if address = 0 then
        word(9 downto 0) := DEMUX;
      elsif state = CALIBRATE then
        word(9 downto 0) := FIRST_OFFSET + BLACK / 32 - resize(sums(address) / (32 * WIDTH), 10);
      else
        word(9 downto 0) := FIRST_OFFSET;
      end if;
      writing := state = CONFIGURE or state = CALIBRATE;
      strobe := writing and reset = '0' and step >= 10 and step < 20;
      if writing and bits_sent < 13 then
        SD <= word(12 - bits_sent);
      end if;
      SCLK <= '1' when strobe and bits_sent < 13 else '0';
      WRT <= '1' when strobe and bits_sent = 13 else '0';
    end if;
  end process;

  sequencer : process (clk) begin
    if rising_edge(clk) then
      if reset = '1' then
        state <= CONFIGURE;
        sampling <= false;
        address <= 0;
        bits_sent <= 0;
      elsif step = 29 then
        case state is
          when CONFIGURE | CALIBRATE =>
            bits_sent <= 0 when bits_sent = 13 else bits_sent + 1;
            if bits_sent = 13 then
              address <= (address + 1) mod 4;
            end if;
            if bits_sent = 13 and address = 3 then
              sampling <= true;
              pixels_left <= WIDTH when state = CONFIGURE else WIDTH * LINES;
              state <= DARK when state = CONFIGURE else SCAN;
            end if;
          when DARK | SCAN =>
            pixels_left <= pixels_left - 1;
            if pixels_left = 1 then
              sampling <= false;
              state <= DRAIN_DARK when state = DARK else DRAIN;
            end if;
          when DRAIN_DARK | DRAIN =>
            if not converting and in_flight = (in_flight'range => false) then
              state <= CALIBRATE when state = DRAIN_DARK else FINISHED;
            end if;
          when FINISHED =>
            null;
        end case;
      end if;
    end if;
  end process;
end architecture;
